// The frequency ξ, in radians a cell, that a transform of `size` points holds at `index`.
fn frequency(index: u32, size: u32) -> f32 {
  const TWO_PI = 6.283185307179586;
  return f32(i32(index) - select(0, i32(size), 2u * index > size)) * (TWO_PI / f32(size));
}

// (iξ)^order for an order of 0, 1 or 2. The odd power vanishes at the Nyquist frequency.
fn derivativeFactor(index: u32, size: u32, order: u32) -> vec2f {
  let xi = frequency(index, size);
  let even = select(-xi * xi, 1.0, order == 0u);
  return select(vec2f(even, 0.0), vec2f(0.0, select(xi, 0.0, 2u * index == size)), order == 1u);
}
