// A turned part and the lathe around it. `brightness` numbers the finish.

// 1 while the half towards +Y of the plane is taken away.
uniform float halved;
uniform float plane;
uniform float hatch;
in float brightness;
in vec3 place;
in vec3 facing;
out vec4 pixel;

// Raw, cut, the part's section, cast, ground, the machine's section, blackened and coated, with their polish.
const vec4 finishes[8] = vec4[](
    vec4(0.5, 0.56, 0.64, 0.22), vec4(0.93, 0.95, 0.98, 0.55), vec4(0.66, 0.73, 0.81, 0.0), vec4(0.44, 0.49, 0.57, 0.3),
    vec4(0.68, 0.7, 0.74, 0.35), vec4(0.36, 0.4, 0.47, 0.0), vec4(0.3, 0.32, 0.37, 0.35), vec4(1.25, 0.95, 0.36, 0.3));

void main() {
    int number = int(brightness + 0.5);
    vec4 finish = finishes[number];
    bool isSection = number == 2 || number == 5;
    if (halved > 0.5 ? !isSection && place.y > plane + 1e-3 : isSection) discard;
    if (isSection) {
        float across = abs(fract((place.z + (number == 2 ? -place.x : place.x)) / hatch) - 0.5);
        pixel = vec4(finish.rgb * mix(0.8, 1.0, smoothstep(0.03, 0.14, across)), 1.0);
        return;
    }
    // What is seen through the section lies in shadow.
    float light = halved > 0.5 && number < 2 ? 0.72 : 1.0;
    pixel = vec4(metal(finish.rgb * light, place, normalize(facing), finish.a), 1.0);
}
