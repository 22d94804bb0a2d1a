/** What GMRES needs of a back end. `V` is a complex vector on the lattice, wherever the back end keeps it. */
export interface Backend<V> {
  /** The unit roundoff of its arithmetic. */
  readonly epsilon: number;
  /** How many Krylov steps are worth queueing before one `readColumns`. */
  readonly stepsPerRead: number;
  /** Lives until the back end is disposed. */
  createVector(): V;
  upload(values: Float64Array, into: V): void;
  download(vector: V): Promise<Float64Array>;
  /** output = A input. The two differ. */
  applyOperator(input: V, output: V): void;
  /** output = input · α0/α. The two differ. */
  divideByDiagonal(input: V, output: V): void;
  /** A basis of at most `capacity` vectors, which takes its memory in blocks as it grows. */
  createBasis(capacity: number): KrylovBasis<V>;
  dispose(): void;
}

/** An orthonormal basis v_0, v_1, … and the columns of its Hessenberg matrix. */
export interface KrylovBasis<V> {
  /** Empties the basis and takes `first`, of unit norm, as v_0. */
  start(first: V): void;
  /** into = v_index. */
  load(index: number, into: V): void;
  /** v_index = from, as it is. A back end with an `inexact` preconditioner must have it. */
  store?(index: number, from: V): void;
  /**
   * Orthogonalises `next` against the m vectors so far (classical Gram-Schmidt, twice), and appends it,
   * normalised. It records the column (v_0ᴴ next, …, v_{m−1}ᴴ next, the norm left). A zero norm appends
   * zeros. `next` is overwritten.
   */
  extend(next: V): void;
  /** The complex columns recorded since the last call or `start`, oldest first. */
  readColumns(): Promise<Float64Array[]>;
  /** into = Σ weights_j v_j, over as many complex weights as are given. */
  combine(weights: Float64Array, into: V): void;
  dispose(): void;
}

/** A right preconditioner. */
export interface Preconditioner<V> {
  /** Whether roundoff keeps it from being linear. GMRES then keeps its outputs, in a second basis. */
  readonly inexact?: boolean;
  /** output = M⁻¹ input. The two differ. */
  apply(input: V, output: V): void;
  dispose(): void;
}
