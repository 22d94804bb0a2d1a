/** Interpolation at the zeros of a Chebyshev polynomial on [−1, 1]. */
export interface ChebyshevFit {
  readonly nodes: Float64Array;
  /** Row n, applied to the values at the nodes, gives the coefficient of T_n. */
  readonly rows: readonly Float64Array[];
}

export function chebyshevFit(degree: number): ChebyshevFit {
  const count = degree + 1;
  // T_n at node j, with the angle reduced exactly.
  const value = (n: number, j: number): number =>
    Math.cos((Math.PI * ((n * (2 * j + 1)) % (4 * count))) / (2 * count));
  const nodes = Float64Array.from({ length: count }, (_, j) => value(1, j));
  const rows = Array.from({ length: count }, (_, n) =>
    nodes.map((_, j) => ((n === 0 ? 1 : 2) * value(n, j)) / count),
  );
  return { nodes, rows };
}
