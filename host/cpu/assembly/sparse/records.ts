// What ../../sparse/ writes for the kernels, field by field. Matrices are row-major, complex and float32.

export const ENTRY: usize = 8;

@unmanaged
export class Front {
  pivots: usize;
  border: usize;
  /** The pivots' nodes, then the border's. */
  nodes: usize;
  /** Where each node of the border stands in the parent's list. */
  places: usize;
  /** The addresses of the children's records; 0 at a leaf. */
  firstChild: usize;
  secondChild: usize;
  /** [A_II A_IB], which becomes [A_II⁻¹ A_II⁻¹A_IB], and then A_BI. */
  blocks: usize;
  /** What passes to the parent: the Schur complement, or in a solve the border's float64 values. */
  update: usize;

  @inline get size(): usize {
    return this.pivots + this.border;
  }

  /** The bytes in a row of the first block. */
  @inline get stride(): usize {
    return ENTRY * this.size;
  }

  /** A_BI. */
  @inline get coupling(): usize {
    return this.blocks + this.pivots * this.stride;
  }
}

export function frontAt(address: usize): Front {
  return changetype<Front>(address);
}

export function wordAt(list: usize, index: usize): usize {
  return load<u32>(list + 4 * index);
}

export const FRONT: usize = offsetof<Front>();

@unmanaged
export class Workshop {
  nx: usize;
  ny: usize;
  reach: usize;
  /** The rows of S. */
  stencils: usize;
  /** For each thread: room to pack, a word for each node, and a word for each pivot of a front. */
  packs: usize;
  packBytes: usize;
  positions: usize;
  swaps: usize;
  swapBytes: usize;
  /** Set by a pivot that is too small. */
  singular: usize;

  @inline packOf(thread: usize): usize {
    return this.packs + thread * this.packBytes;
  }

  @inline swapsOf(thread: usize): usize {
    return this.swaps + thread * this.swapBytes;
  }
}
