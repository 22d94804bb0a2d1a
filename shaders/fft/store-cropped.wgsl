// Store hook: the start of each line.
fn store(line: u32, index: u32, value: vec2f) {
  if index < plan.outputs {
    sink[sinkAddress(line, index)] = value;
  }
}
