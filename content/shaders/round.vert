// A round blank takes its grain from its own frame, so the grain turns with it.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
uniform vec4 middle;  // of the blank, and its radius
uniform vec3 axis;
uniform float metal;
uniform float open_y;
out vec4 board;  // along the grain, across it, below the top; and how far below the blank's surface
out vec3 lit;

void main() {
    vec4 place = placement * vec4(position, 1.0);
    vec3 facing = mat3(placement) * normal;
    vec3 offset = position - middle.xyz;
    vec2 across = vec2(offset.y, dot(offset, axis.zyx));
    board = vec4(dot(offset, axis), across.x, middle.w - across.y, middle.w - length(across));
    float bright = brightness(facing) * 0.97;
    float glint = pow(max(dot(facing, normalize(light + viewer)), 0.0), 18.0);
    lit = mix(pow(vec3(bright), vec3(0.72, 0.9, 1.15)), vec3(0.85 * bright * bright + 0.1 + 0.3 * glint), metal);
    gl_ClipDistance[0] = open_y * (middle.y - place.y);
    gl_Position = to_clip * place;
    // Cut open, the inside of its end must win over the chuck's face, so it takes the depth of a point a little nearer.
    vec4 lifted = to_clip * (place + vec4(viewer * abs(open_y), 0.0));
    gl_Position.z += lifted.w > 0.0 ? lifted.z / lifted.w * gl_Position.w - gl_Position.z : 0.0;
}
