// What the map and the sheet share. The sheet's space is that of the orbit camera.
struct Scene {
  turn: vec2f, // (cos ωt, sin ωt)
  mode: f32,
  cells: f32, // of the mesh, along a side
  matrix: mat4x4f,
  eye: vec3f,
  relief: f32, // the height of a unit of the elevation's layer
  low: vec2f, // the sheet's south-west corner
  high: vec2f,
  slope: f32, // the slope of a unit of that layer per grid cell
  wavelength: f32,
  focus: f32, // the mesh's spacing at the camera's target, over that of an even mesh
  depth: f32, // of the slab's sides
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var linear: sampler;
@group(0) @binding(2) var palette: texture_2d<f32>;
// Real part, imaginary part and magnitude.
@group(0) @binding(3) var field: texture_2d<f32>;

// `contrast` fades waves too fine for the pixels.
fn colourOf(value: vec4f, contrast: f32) -> vec3f {
  var level = value.x;
  switch (u32(scene.mode)) {
    case 0: { level = 0.5 + 0.5 * contrast * dot(value.xy, scene.turn); }
    case 1: { level = value.z; }
    case 2: { level = 0.5 + select(0, atan2(value.y, value.x), any(value.xy != vec2f())) / 6.2831853; }
    default: {}
  }
  let levels = f32(textureDimensions(palette).x);
  return textureLoad(palette, vec2u(u32(saturate(level) * (levels - 1) + 0.5), 0), 0).rgb;
}
