// Load hook: the source as it is.
fn load(line: u32, index: u32) -> vec2f {
  return source[address(line, index, plan.sourcePitch)];
}
