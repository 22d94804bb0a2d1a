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

var<private> tableColumn: u32;
var<private> weights: vec3f;
// The real factor along the column is scale.x + scale.y ξy², times `mirrorSign` where ξy < 0.
var<private> scale: vec2f;
var<private> mirrorSign: f32;

fn prepareLoad(column: u32) {
  tableColumn = min(column, plan.lines - column);
  weights = derivativeWeights(multiplier.order);
  let xi = frequency(column, plan.lines);
  let signX = select(1.0, -1.0, multiplier.oddX == 1u && xi < 0.0);
  scale = signX * select(vec2f(1.0, 0.0), vec2f(-xi * xi, -1.0), multiplier.laplacian == 1u);
  mirrorSign = select(1.0, -1.0, multiplier.oddY == 1u);
}

fn load(column: u32, row: u32) -> vec2f {
  let xi = frequency(row, plan.length);
  let entry = table[min(row, plan.length - row) * ((plan.lines >> 1u) + 1u) + tableColumn];
  let factor = (scale.x + scale.y * xi * xi) * select(1.0, mirrorSign, xi < 0.0) * derivativeFactor(weights, row);
  return times(times(factor, entry), sourceAt(column, row));
}
