// Load hook: a short line, followed by zeros that are stored nowhere.

fn prepareLoad(line: u32) {}

fn load(line: u32, index: u32) -> vec2f {
  return select(vec2f(), sourceAt(line, min(index, plan.inputs - 1u)), index < plan.inputs);
}
