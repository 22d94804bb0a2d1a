// One triangle covers the canvas, and the field has one texel for each pixel.
@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(vec2u(index & 1, index >> 1)) * 4 - 1, 0, 1);
}

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let texel = vec2u(u32(pixel.x), textureDimensions(field).y - 1 - u32(pixel.y));
  return vec4f(colourOf(textureLoad(field, texel, 0), 1), 1);
}
