// The beam or the arc, white in its middle, and the glow where it meets the sheet.

uniform vec2 from;
uniform vec2 to;
uniform float reach;
// With its strength.
uniform vec4 colour;
in vec2 place;
out vec4 pixel;

void main() {
    vec2 run = to - from;
    float share = clamp(dot(place - from, run) / max(dot(run, run), 1e-6), 0.0, 1.0);
    float beam = 1.0 - smoothstep(0.0, 1.2 + 0.03 * reach, distance(place, from + share * run));
    float away = min(distance(place, to) / reach, 1.0);
    float alpha = colour.a * min(1.3 * pow(1.0 - away, 2.5) + beam, 1.0);
    float white = max(1.0 - smoothstep(0.04, 0.24, away), 0.5 * beam * beam);
    pixel = vec4(mix(colour.rgb, vec3(1.0), white) * alpha, alpha);
}
