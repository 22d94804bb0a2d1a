// Load hook of the inverse column transforms: spectrum × table × (iξy)^order × (−|ξ|², if `laplacian`).

struct Multiplier {
  order: u32,
  laplacian: u32,
  // 1 where the table is odd along that axis.
  oddX: u32,
  oddY: u32,
}

@group(0) @binding(4) var<uniform> multiplier: Multiplier;
// The frequencies 0..px/2 by 0..py/2.
@group(0) @binding(5) var<storage, read> table: array<vec2f>;

fn load(column: u32, row: u32) -> vec2f {
  let size = vec2u(plan.lines, plan.length);
  let at = vec2u(column, row);
  let folded = min(at, size - at);
  let flips = (at != folded) & (vec2u(multiplier.oddX, multiplier.oddY) == vec2u(1u));
  let xi = vec2f(frequency(column, size.x), frequency(row, size.y));
  let scale = select(1.0, -1.0, flips.x != flips.y) * select(1.0, -dot(xi, xi), multiplier.laplacian == 1u);
  let entry = scale * table[folded.y * (size.x / 2u + 1u) + folded.x];
  let factor = times(entry, derivativeFactor(row, size.y, multiplier.order));
  return times(factor, source[row * plan.sourcePitch + column]);
}
