// Growth rings are cylinders round a pith under the board, so the grain runs on truly into every cut.
uniform vec3 early_wood;
uniform vec3 late_wood;
uniform vec4 figure;  // rings per mm, the strength of the fibres, plies per mm, the board's thickness
in vec4 board;
in vec3 lit;
out vec4 pixel;
#ifdef ROUND
uniform float metal;
uniform float open_y;
uniform float hatch_px;
#endif
#ifdef MAPPED
uniform sampler2D map;
uniform float hatch_px;
in vec4 map_places;
#endif

// Smooth, from -0.5 to 0.5, with features one unit wide.
float noise(vec2 point) {
    vec2 cell = floor(point);
    vec2 share = point - cell;
    share *= share * (3.0 - 2.0 * share);
    vec4 corners = fract((dot(cell, vec2(1.0, 57.0)) + vec4(0.0, 1.0, 57.0, 58.0)) * 0.1031);
    corners *= corners + 33.33;
    corners = fract(corners * corners * 2.0);
    vec2 sides = mix(corners.xy, corners.zw, share.y);
    return mix(sides.x, sides.y, share.x) - 0.5;
}

void main() {
    float depth = board.z;
    vec2 from_pith = vec2(board.y + 9.0, figure.w + 26.0 - depth);
    float rings = (length(from_pith) + 0.045 * board.x + 4.5 * noise(board.xy * vec2(0.011, 0.035))) * figure.x;
    rings += 0.45 * abs(fract(rings * 0.27) - 0.5) + 0.7 * abs(fract(rings * 0.113) - 0.5);  // good and lean years
    float season = fract(rings);
    float blur = fwidth(rings);
    float late = season * season * season * clamp((1.0 - season) / (0.1 + blur), 0.0, 1.0);
    late = mix(late, 0.17, clamp(blur * 2.2 - 0.3, 0.0, 1.0));

    vec2 streaks = vec2(board.x * 0.07, (board.y + depth) * 1.7);
    late += figure.y * noise(streaks) * clamp(1.25 - fwidth(streaks.y), 0.0, 1.0);
    late += 0.5 * step(0.5, fract(depth * figure.z * 0.5));

    vec3 colour = mix(early_wood, late_wood, 0.1 + late);
#ifdef ROUND
    if (open_y != 0.0 && !gl_FrontFacing) {  // the inside shows just where the face of the cut would be
        bool stripe = fract((gl_FragCoord.x + gl_FragCoord.y) / hatch_px) < 0.14;
        pixel = finished(early_wood * (stripe ? 0.62 : 0.97), 1.0);
        return;
    }
    colour *= board.w > 0.002 ? vec3(1.02 - 0.4 * board.w / figure.w) : mix(vec3(0.91, 0.83, 0.72), vec3(0.72), metal);
#else
    bool is_cut = board.w > 0.5 && depth > 0.002;
    colour *= is_cut ? vec3(1.02 - 0.2 * depth / figure.w) : vec3(0.91, 0.83, 0.72);
#endif
#ifdef MAPPED
    vec4 one = textureLod(map, map_places.xy, 0.0);
    vec4 other = textureLod(map, map_places.zw, 0.0);
    vec4 mark = one.a >= other.a ? one : other;
    bool stripe = mark.a > 0.9 && fract((gl_FragCoord.x + gl_FragCoord.y) / hatch_px) < 0.33;
    colour = mark.a > 0.5 ? mark.rgb * (stripe ? 0.6 : 1.0) : colour;
#endif
    pixel = finished(colour * lit, 1.0);
}
