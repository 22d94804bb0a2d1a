// What ../convolution.ts writes for the kernels, field by field. Slots are byte offsets into a line.
// Frequencies are listed in the order 0, length/2, 1, −1, 2, −2, …, so that a pair shares its multipliers.

@unmanaged
export class Axis {
  nodes: usize;
  /** The padded size. */
  length: usize;
  plan: usize;
  /** The slot of each node before the forward transform, and of each frequency after it. */
  nodeInputs: usize;
  frequencyOutputs: usize;
  /** The slot of each frequency before the inverse transform, and of each node after it. */
  frequencyInputs: usize;
  nodeOutputs: usize;
  /** The magnitude of each frequency. */
  magnitudes: usize;
}

@unmanaged
export class Frame {
  x: Axis;
  y: Axis;
  /** The input, and then the output: interleaved rows. */
  field: usize;
  /** Planes of 2 × 2 tiles, transformed along x only. A tile's lanes are its rows. */
  planes: usize;
  rowStride: usize;
  columnStride: usize;
  planeStride: usize;
  /** Three lines for each thread. */
  scratch: usize;
  lineBytes: usize;
}

/** A plane is the inverse transform along y of table(|ξx|, |ξy|) · factors(ξy) · spectrum. */
@unmanaged
export class PlaneRecipe {
  /** Complex, with y fastest. */
  table: usize;
  factors: usize;
}

/** A term is the inverse transform along x of factors(ξx) · plane, plus a second such product, if any. */
@unmanaged
export class TermRecipe {
  plane: usize;
  factors: usize;
  secondPlane: usize;
  secondFactors: usize;
  /** The two parts of its coefficient at the nodes; 0 where there is none. */
  real: usize;
  imaginary: usize;
}
