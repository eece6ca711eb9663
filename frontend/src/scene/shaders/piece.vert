// A piece that has dropped, on the sheet's mask.

uniform mat3 window;
uniform float count;
in vec4 corner;
flat out float isPart;

void main() {
    isPart = corner.w;
    gl_Position = vec4((window * vec3(corner.xy, 1.0)).xy, 2.0 * (corner.z + 0.5) / count - 1.0, 1.0);
}
