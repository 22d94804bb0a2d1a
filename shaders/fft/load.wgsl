// Load hook: the source as it is.

fn prepareLoad(line: u32) {}

fn load(line: u32, index: u32) -> vec2f {
  return sourceAt(line, index);
}
