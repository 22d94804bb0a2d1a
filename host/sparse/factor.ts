/** One step of block elimination: it removes `pivots`, which couple only to `border`. Both list nodes. */
export interface Front {
  readonly pivots: Int32Array;
  readonly border: Int32Array;
  /** The fronts whose borders lie within this one's pivots and border. They come earlier in the list. */
  readonly children: readonly number[];
}

/** With A the front's Schur complement on pivots I and border B. Row-major and complex, interleaved. */
export interface FrontBlocks {
  /** A_II⁻¹. */
  readonly inverse: Float32Array;
  /** A_BI A_II⁻¹. */
  readonly lower: Float32Array;
  /** A_II⁻¹ A_IB. */
  readonly upper: Float32Array;
}

/** S⁻¹ is, over the fronts in order, r_B −= lower r_I, and then in reverse, v_I = inverse r_I − upper v_B. */
export interface Factor {
  readonly fronts: readonly Front[];
  /** A copy, for another back end. */
  blocksOf(front: number): FrontBlocks;
  /** solution = S⁻¹ rhs, in float64 arithmetic so that it stays linear. */
  solve(rhs: Float64Array, solution: Float64Array): void;
  dispose(): void;
}
