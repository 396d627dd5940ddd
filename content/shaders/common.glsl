// Goes before every other shader.
uniform mat4 to_clip;
uniform mat4 placement;
uniform vec3 light;   // towards the main light
uniform vec3 viewer;  // towards the eye
uniform vec3 zenith;
uniform vec4 tint;
uniform float opacity;

// The sky, the main light, and a weak one from the viewer so that no face is ever black.
float brightness(vec3 normal) {
    return 0.42 + 0.13 * dot(normal, zenith) + 0.50 * max(dot(normal, light), 0.0) + 0.17 * max(dot(normal, viewer), 0.0);
}

vec4 finished(vec3 colour, float alpha) {
    return vec4(mix(colour, tint.rgb, tint.a), alpha * opacity);
}
