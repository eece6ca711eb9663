// The slats and the head. `brightness` numbers the finish.

in float brightness;
in vec3 place;
in vec3 facing;
out vec4 pixel;

// The pit, slats, paint, copper, ground steel, ceramic and blackened steel, with their polish.
const vec4 finishes[7] = vec4[](
    vec4(0.1, 0.11, 0.13, 0.0), vec4(0.3, 0.29, 0.3, 0.0), vec4(0.22, 0.37, 0.44, 0.2), vec4(1.1, 0.6, 0.38, 0.5),
    vec4(0.8, 0.83, 0.88, 0.5), vec4(1.2, 1.18, 1.1, 0.1), vec4(0.26, 0.27, 0.31, 0.35));

void main() {
    vec4 finish = finishes[int(brightness + 0.5)];
    // What lies under the sheet fills much of the view, so it is lit cheaply.
    pixel = vec4(brightness < 1.5 ? finish.rgb * (0.6 + 0.4 * facing.z) : metal(finish.rgb, place, normalize(facing), finish.a), 1.0);
}
