// A rectangle on the screen round a beam or an arc. All is in pixels.

uniform vec2 size;
uniform vec2 from;
uniform vec2 to;
uniform float reach;
in vec2 corner;
out vec2 place;

void main() {
    place = (from + to) / 2.0 + corner * (abs(to - from) / 2.0 + reach);
    gl_Position = vec4((2.0 * place / size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
