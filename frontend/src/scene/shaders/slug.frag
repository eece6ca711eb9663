flat in float light;
out vec4 pixel;

void main() {
    pixel = vec4(vec3(0.64, 0.68, 0.74) * light, 1.0);
}
