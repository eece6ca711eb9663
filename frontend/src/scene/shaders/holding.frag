// A mill's table and work holding. `brightness` numbers the finish.

// The middle of the stock in X and Y, and its diagonal.
uniform vec3 around;
in float brightness;
in vec3 place;
in vec3 facing;
out vec4 pixel;

// A table, then hardened, painted, blackened and ground steel, and a spoilboard, with their polish.
const vec4 finishes[6] = vec4[](
    vec4(0.46, 0.49, 0.54, 0.0), vec4(0.4, 0.41, 0.44, 0.3), vec4(0.22, 0.37, 0.44, 0.15),
    vec4(0.3, 0.32, 0.37, 0.35), vec4(0.68, 0.7, 0.74, 0.35), vec4(0.74, 0.62, 0.45, 0.0));

void main() {
    if (brightness < 0.5) {
        // The table fills much of the view, so it is lit cheaply. It fades into the page, light or dark.
        float solid = 0.45 * (1.0 - smoothstep(0.55, 1.5, distance(place.xy, around.xy) / around.z));
        pixel = vec4(finishes[0].rgb * (0.55 + 0.45 * facing.z - 0.1 * facing.y), 1.0) * solid;
    } else {
        vec4 finish = finishes[int(brightness + 0.5)];
        pixel = vec4(metal(finish.rgb, place, facing, finish.a), 1.0);
    }
}
