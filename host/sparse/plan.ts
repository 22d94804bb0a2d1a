/**
 * The sparse preconditioner as plain data. On a coarse lattice with an absorbing layer, μ = Q v makes the
 * equation nearly S v = r with S sparse. With R and P the transfers down and up, and d = α/α0,
 *
 *     M⁻¹ r = r/d + P (Q S⁻¹ − 1/d_c) R r.
 *
 * Arrays are row-major with x fastest, and complex ones interleave their parts.
 */

/** A matrix on an nx × ny lattice that couples nodes at most `reach` apart along each axis. */
export interface StencilMatrix {
  readonly nx: number;
  readonly ny: number;
  readonly reach: number;
  /**
   * Writes the (2 reach + 1)² complex entries of node (i, j)'s row, offsets ascending with x fastest. They are
   * of order one. Those that point off the lattice are ignored.
   */
  row(i: number, j: number, into: Float64Array): void;
}

/** A real matrix along one axis: output m is Σ_t weights[m · width + t] · input[first[m] + t], all in range. */
export interface Band {
  readonly width: number;
  readonly first: Int32Array;
  readonly weights: Float32Array;
}

export interface Transfer {
  readonly x: Band;
  readonly y: Band;
}

export interface SparsePlan {
  /** S. */
  readonly matrix: StencilMatrix;
  /** Q: complex, laid out as a row of S, and the same at every node. */
  readonly stencil: Float64Array;
  /** d_c, at the nodes of S. */
  readonly diagonal: Float64Array;
  /** R, from the equation's lattice to that of S, and P, back. */
  readonly down: Transfer;
  readonly up: Transfer;
}
