// A sheet, and the parts that have sunk by half its thickness. Where its mask has an opening, the line of sight is
// followed down through that, until it meets a wall or a part. `brightness` is 1 on the rim.

uniform sampler2D mask;
uniform mat3 window;
// How far the line of sight goes in X and Y on its way through the sheet.
uniform vec2 slant;
uniform vec3 ink;
in float brightness;
in vec3 place;
in vec3 facing;
out vec4 pixel;

const vec3 steel = vec3(0.7, 0.75, 0.83);
const vec3 part = vec3(1.0, 0.8, 0.46);
// Through one thickness.
const int STEPS = 6;

vec4 maskAt(float depth) {
    return textureLod(mask, 0.5 + 0.5 * (window * vec3(place.xy + depth * slant, 1.0)).xy, 0.0);
}

float standing(vec4 found) {
    return max(1.0 - found.r - found.g, 0.0);
}

vec3 face(vec3 colour, vec4 found) {
    return mix(metal(colour, place, normalize(facing), 0.25), ink, facing.z > 0.5 ? found.a : 0.0);
}

void cover(vec3 colour, float share) {
    pixel += (1.0 - pixel.a) * share * vec4(colour, 1.0);
}

void main() {
    vec4 found = maskAt(0.0);
    pixel = vec4(face(steel, found), 1.0) * standing(found);
    if (pixel.a < 1.0 && brightness < 0.5) {
        for (int taken = 1; taken <= STEPS * 3 / 2 && pixel.a < 0.99; taken++) {
            float depth = float(taken) / float(STEPS);
            found = maskAt(depth);
            float lying = found.b * (1.0 - found.r);
            if (taken <= STEPS) cover(vec3(0.3, 0.32, 0.37) * (1.0 - 0.45 * depth), standing(found));
            if (taken == STEPS / 2 && lying > 0.0) cover(face(part, found), lying);
            if (taken > STEPS / 2) cover(vec3(0.5, 0.38, 0.2) * (1.2 - 0.45 * depth), lying);
        }
    }
    if (pixel.a < 0.02) discard;
}
