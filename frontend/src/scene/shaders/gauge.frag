// The part while it is measured. `brightness` is its finish, or the shade of the colour map.

// Of the section: what lies where this is positive is taken away.
uniform vec4 plane;
// 0 for the part, 1 for its inside, which the section lays open, and 2 for the map.
uniform float layer;
// Device pixels from one line of a hatching to the next.
uniform float hatch;
uniform vec2 heights;
in float brightness;
in vec3 place;
in vec3 facing;
out vec4 pixel;

// Gouges and then leftovers, each from slight to deep. static/styles/measure.css repeats them.
const vec3 shades[6] = vec3[](
    vec3(1.0, 0.76, 0.3), vec3(0.95, 0.45, 0.1), vec3(0.66, 0.15, 0.05),
    vec3(0.45, 0.78, 1.0), vec3(0.13, 0.47, 0.92), vec3(0.15, 0.19, 0.62));

void main() {
    int number = int(brightness + 0.5);
    // A turned part brings a section of its own.
    if (dot(plane, vec4(place, 1.0)) > 0.0 || layer < 1.5 && number == 2) discard;
    float across = abs(fract((gl_FragCoord.x + (layer > 1.5 ? -gl_FragCoord.y : gl_FragCoord.y)) / hatch) - 0.5);
    float line = 1.0 - smoothstep(0.05, 0.16, across);
    if (layer > 1.5) {
        float light = 0.8 + 0.2 * dot(normalize(facing) * basis, vec3(-0.52, 0.62, 0.59));
        // Stripes tell gouges apart without colour.
        pixel = vec4(shades[number] * light * (number < 3 ? 1.0 - 0.3 * line : 1.0), 1.0);
    } else if (layer > 0.5) {
        pixel = vec4(vec3(0.55, 0.72, 0.66) * (1.0 - 0.25 * line), 1.0);
    } else {
        float depth = clamp((heights.y - place.z) / (heights.y - heights.x), 0.0, 1.0);
        vec3 colour = mix(vec3(0.62, 0.65, 0.69), vec3(0.94) * (1.0 - 0.3 * sqrt(depth)), brightness);
        pixel = vec4(metal(colour, place, normalize(facing), 0.25), 1.0);
    }
}
