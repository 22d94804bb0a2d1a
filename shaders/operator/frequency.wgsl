// The frequency ξ, in radians a cell, that a transform of `size` points holds at `index`.
fn frequency(index: u32, size: u32) -> f32 {
  const TWO_PI = 6.283185307179586;
  return f32(i32(index) - select(0, i32(size), 2u * index > size)) * (TWO_PI / f32(i32(size)));
}

// The weights of 1, iξ and ξ² in (iξ)^order, for an order of 0, 1 or 2.
fn derivativeWeights(order: u32) -> vec3f {
  return select(vec3f(), vec3f(1.0, 1.0, -1.0), vec3u(order) == vec3u(0u, 1u, 2u));
}

// Their weighted sum at `index` along the line. The odd power vanishes at the Nyquist frequency.
fn derivativeFactor(weights: vec3f, index: u32) -> vec2f {
  let xi = frequency(index, plan.length);
  return vec2f(weights.x + weights.z * xi * xi, select(weights.y * xi, 0.0, 2u * index == plan.length));
}
