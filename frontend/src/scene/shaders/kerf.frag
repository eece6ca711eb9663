// Red is kerf, and alpha is marks.

in vec2 place;
flat in vec2 reach;
flat in vec2 blur;
flat in vec2 shade;
out vec4 pixel;

void main() {
    if (shade.y == 0.0) {
        // Whole up to its true edge, where a piece begins. One that is thinner than a texel is a fainter line.
        float beyond = length(vec2(max(abs(place.x) - reach.x, 0.0), place.y)) - reach.y;
        pixel = vec4(min(0.6 + reach.y / blur.y, 1.0) * clamp(1.0 - beyond / (0.8 * blur.y), 0.0, 1.0), 0.0, 0.0, 0.0);
    } else {
        vec2 covered = max(min(place + blur / 2.0, reach) - max(place - blur / 2.0, -reach), 0.0) / blur;
        float ink = shade.x * covered.x * covered.y;
        // Noise keeps what is less than one step of eight bits from being rounded away.
        float noise = fract(sin(dot(gl_FragCoord.xy + place, vec2(12.9898, 78.233))) * 43758.5453) - 0.5;
        pixel = vec4(0.0, 0.0, 0.0, ink > 0.0 ? ink + noise / 255.0 : 0.0);
    }
}
