// A turned part, and the machine around any part. `brightness` numbers the finish.

// 1 while the half towards +Y of the plane is taken away.
uniform float halved;
uniform float plane;
uniform float hatch;
// The middle of a mill's stock in X and Y, and its diagonal.
uniform vec3 around;
in float brightness;
in vec3 place;
in vec3 facing;
out vec4 pixel;

// Raw, cut, the part's section, cast, ground, the machine's section, blackened, coated, hardened, painted,
// a spoilboard and a table, with their polish.
const vec4 finishes[12] = vec4[](
    vec4(0.5, 0.56, 0.64, 0.22), vec4(0.93, 0.95, 0.98, 0.55), vec4(0.66, 0.73, 0.81, 0.0), vec4(0.44, 0.49, 0.57, 0.3),
    vec4(0.68, 0.7, 0.74, 0.35), vec4(0.36, 0.4, 0.47, 0.0), vec4(0.3, 0.32, 0.37, 0.35), vec4(1.25, 0.95, 0.36, 0.3),
    vec4(0.4, 0.41, 0.44, 0.3), vec4(0.3, 0.42, 0.52, 0.15), vec4(0.74, 0.62, 0.45, 0.0), vec4(0.46, 0.49, 0.54, 0.2));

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
    // The table fades into the page behind it, light or dark, and leaves the eye to the part.
    float solid = number == 11 ? 0.62 * (1.0 - smoothstep(0.55, 1.5, distance(place.xy, around.xy) / around.z)) : 1.0;
    pixel = vec4(metal(finish.rgb * light, place, normalize(facing), finish.a), 1.0) * solid;
}
