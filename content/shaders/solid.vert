// Metal and paint are lit at the vertices, which costs software OpenGL far less than at every pixel.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec4 colour;
layout(location = 3) in float gloss;
out vec4 shade;

void main() {
    vec3 facing = mat3(placement) * normal;
    vec3 mirrored = reflect(-viewer, facing);
    // A tall lamp, so that an upright cylinder has a highlight too.
    float glint = pow(max(dot(mirrored.xy, normalize(light.xy)), 0.0), 6.0) + pow(max(dot(mirrored, light), 0.0), 5.0);
    vec4 own = finished(colour.rgb, colour.a);
    shade = vec4(own.rgb * brightness(facing) * (1.0 - 0.12 * gloss) + 0.42 * gloss * glint, own.a);
    gl_Position = to_clip * placement * vec4(position, 1.0);
}
