// Slugs that fall, each as a stack of slices.

uniform mat4 matrix;
// The first corner that belongs to this fall, and how far that has come.
uniform int first;
uniform float share;
// Of the sheet's top, and from one slice to the next.
uniform vec2 heights;
in vec4 corner;
flat out float light;

void main() {
    light = (gl_InstanceID == 0 ? 1.0 : 0.55) * (1.0 - 0.75 * share);
    float z = heights.x - heights.y * (float(gl_InstanceID) + 0.5) - (20.0 + 9.0 * heights.y) * share * share;
    gl_Position = gl_VertexID < first || corner.w > 0.5 ? vec4(2.0, 2.0, 2.0, 1.0) : matrix * vec4(corner.xy, z, 1.0);
}
