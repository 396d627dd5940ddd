layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 3) in float may_be_cut;
uniform vec3 top_centre;
uniform vec2 grain;
uniform vec4 map_area;  // the corner, and one over the size
out vec4 board;         // along the grain, across it, below the top; and whether it may be cut
out vec3 lit;
#ifdef MAPPED
uniform sampler2D map;
out vec4 map_places;  // a wall shows the colour of whichever side has one
#endif

void main() {
    vec4 place = placement * vec4(position, 1.0);
    vec3 offset = place.xyz - top_centre;
    board = vec4(dot(offset.xy, grain), dot(offset.xy, vec2(-grain.y, grain.x)), -offset.z, may_be_cut);
    float shelter = 0.1 * may_be_cut * (1.0 - normal.z);  // less light reaches into a cut
    lit = pow(vec3(brightness(normal) * (0.97 - shelter)), vec3(0.72, 0.9, 1.15));  // wood lights its own shadows warmly
#ifdef MAPPED
    vec2 aside = normal.xy * 0.9 / vec2(textureSize(map, 0));
    map_places = ((place.xy - map_area.xy) * map_area.zw).xyxy + vec4(aside, -aside);
#endif
    gl_Position = to_clip * place;
}
