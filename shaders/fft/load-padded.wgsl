// Load hook: a short line, followed by zeros that are stored nowhere.
fn load(line: u32, index: u32) -> vec2f {
  let value = source[address(line, min(index, plan.inputs - 1u), plan.sourcePitch)];
  return select(vec2f(), value, index < plan.inputs);
}
