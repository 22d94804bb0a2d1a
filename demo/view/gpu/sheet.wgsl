// The flexing sheet: an instance is a strip of the mesh, whose outermost ring hangs down as the slab's sides.
@group(0) @binding(4) var elevation: texture_2d<f32>;
// The elevation's complex x and y derivatives.
@group(0) @binding(5) var slopes: texture_2d<f32>;

const SUN = vec3f(-0.62, 0.30, 0.725);
const ICE = vec3f(0.62, 0.80, 0.92);
const DEEP_ICE = vec3f(0.10, 0.27, 0.45);

struct Surface {
  @builtin(position) clip: vec4f,
  @location(0) place: vec2f,
  @location(1) down: f32, // 0 on the top, 1 at the foot of a side
}

fn textureAt(place: vec2f) -> vec2f {
  return (place - scene.low) / (scene.high - scene.low);
}

@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) strip: u32) -> Surface {
  let node = vec2f(vec2u(index >> 1, strip + (index & 1))) - 1;
  let onTop = clamp(node, vec2f(), vec2f(scene.cells));
  let down = f32(any(node != onTop));
  // Nodes crowd about the target as the camera closes in.
  let even = 2 * onTop / scene.cells - 1;
  let place = select(scene.low, scene.high, even > vec2f()) * abs(even) * mix(even * even, vec2f(1), scene.focus);
  let height = scene.relief * dot(textureSampleLevel(elevation, linear, textureAt(place), 0).xy, scene.turn);
  return Surface(scene.matrix * vec4f(place, height - down * scene.depth, 1), place, down);
}

@fragment
fn fragment(surface: Surface) -> @location(0) vec4f {
  let footprint = max(length(dpdx(surface.place)), length(dpdy(surface.place))) / scene.wavelength;
  if (surface.down > 0) {
    let edge = abs(textureAt(surface.place) - 0.5);
    return vec4f(mix(ICE, DEEP_ICE, surface.down) * select(0.75, 1.0, edge.x > edge.y), 1);
  }
  let contrast = 1 - smoothstep(0.3, 0.6, footprint);
  let at = textureAt(surface.place);
  let gradient = textureSampleLevel(slopes, linear, at, 0);
  let tilt = contrast * scene.slope * vec2f(dot(gradient.xy, scene.turn), dot(gradient.zw, scene.turn));
  let normal = normalize(vec3f(-tilt, 1));
  let halfway = normalize(SUN + normalize(scene.eye - vec3f(surface.place, 0)));
  let light = 0.36 + 0.56 * max(dot(normal, SUN), 0) / SUN.z;
  let glint = 0.16 * pow(max(dot(normal, halfway), 0), 60);
  return vec4f(colourOf(textureSampleLevel(field, linear, at, 0), contrast) * light + glint, 1);
}
