// One triangle that covers the picture, whose top row is drawn first.
uniform vec4 ground;
out vec4 shade;

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    shade = mix(tint, ground, corner.y);
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}
