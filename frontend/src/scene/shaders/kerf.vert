// A stroke on the sheet's mask, as a rectangle with room for its soft edges.

uniform mat3 window;
uniform mat2 texel;
uniform float count;
// The stroke that is being made, and the share of it that is.
uniform vec2 last;
in vec2 corner;
in vec4 ends;
in vec3 look;
// From its middle: along it, and across.
out vec2 place;
flat out vec2 reach;
flat out vec2 blur;
flat out vec2 shade;

void main() {
    float index = float(gl_InstanceID);
    vec2 run = (ends.zw - ends.xy) * (index == last.x ? last.y : 1.0);
    vec2 along = length(run) > 0.0 ? normalize(run) : vec2(1.0, 0.0);
    vec2 across = vec2(-along.y, along.x);
    blur = vec2(length(along * texel), length(across * texel));
    reach = vec2(length(run), look.x) / 2.0;
    shade = look.yz;
    // A line by itself stays in sight from afar. Those of a raster add up to their true tone.
    if (look.z == 1.0) reach.y = max(reach.y, 0.55 * blur.y);
    place = corner * (reach + blur + vec2(look.z == 0.0 ? reach.y : 0.0, 0.0));
    vec2 point = ends.xy + run / 2.0 + along * place.x + across * place.y;
    gl_Position = vec4((window * vec3(point, 1.0)).xy, 2.0 * index / count - 1.0, 1.0);
}
