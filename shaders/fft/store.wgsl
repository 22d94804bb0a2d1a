// Store hook: every value as it is.
fn store(line: u32, index: u32, value: vec2f) {
  sink[sinkAddress(line, index)] = value;
}
