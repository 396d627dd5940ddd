flat in vec4 shade;
in float dashes;
out vec4 pixel;

void main() {
    pixel = vec4(shade.rgb, fract(dashes) > 0.6 ? 0.0 : shade.a);
}
