// Load hook of the inverse row transforms: the row's spectrum × (iξx)^order.

@group(0) @binding(4) var<uniform> orderX: u32;

var<private> weights: vec3f;

fn prepareLoad(row: u32) {
  weights = derivativeWeights(orderX);
}

fn load(row: u32, column: u32) -> vec2f {
  return times(derivativeFactor(weights, column), sourceAt(row, column));
}
