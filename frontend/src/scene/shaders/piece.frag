// Green has left the sheet, and blue lies on the slats.

flat in float isPart;
out vec4 pixel;

void main() {
    pixel = vec4(0.0, 1.0, isPart, 0.0);
}
