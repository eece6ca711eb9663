flat in float light;
out vec4 pixel;

void main() {
    pixel = vec4(vec3(0.6, 0.64, 0.7) * light, 1.0);
}
