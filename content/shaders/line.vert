layout(location = 0) in vec3 position;
layout(location = 2) in vec4 colour;
layout(location = 3) in float length_mm;
uniform float lift_mm;
uniform float dashes_per_mm;
flat out vec4 shade;
out float dashes;

void main() {
    vec4 place = placement * vec4(position, 1.0);
    // A path lies on the floor that it cut, so it takes the depth of a point a little nearer.
    vec4 lifted = to_clip * (place + vec4(viewer * lift_mm, 0.0));
    gl_Position = to_clip * place;
    gl_Position.z += lifted.w > 0.0 ? lifted.z / lifted.w * gl_Position.w - gl_Position.z : 0.0;
    shade = finished(colour.rgb, colour.a);
    dashes = length_mm * dashes_per_mm;
}
