// Load hook of the inverse row transforms: the row's spectrum × (iξx)^order.

@group(0) @binding(4) var<uniform> orderX: u32;

fn load(row: u32, column: u32) -> vec2f {
  return times(derivativeFactor(column, plan.length, orderX), source[row * plan.sourcePitch + column]);
}
