// What the kernels on a Krylov basis share. The basis lies in blocks of whole vectors. A step records
// 2 count + 1 complex numbers: the inner products of two Gram-Schmidt sweeps, then the squared norm left.

struct Step {
  // Complex elements in a vector.
  length: u32,
  // The pieces in which an inner product is summed.
  chunks: u32,
  // Vectors in the basis so far.
  count: u32,
  // Where this step's record starts.
  offset: u32,
}

struct Block {
  first: u32,
  size: u32,
}

// 0 and 1 are the sweeps, and 2 is the norm.
override SWEEP = 0u;

@group(0) @binding(0) var<uniform> step: Step;
@group(0) @binding(1) var<uniform> block: Block;

fn vectorsInBlock() -> u32 {
  return min(block.size, step.count - block.first);
}

// Where the record holds the number for the block's first vector.
fn recordStart() -> u32 {
  return step.offset + SWEEP * step.count + block.first;
}
