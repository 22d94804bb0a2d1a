import type { QuadratureRule } from '../../../host/math/gauss-legendre.js';

/** The Jacobi matrix of a measure's orthonormal polynomials, by Stieltjes's recurrence. `beside[i]` joins i and i + 1. */
function jacobiMatrix({ nodes, weights }: QuadratureRule, n: number): [Float64Array, Float64Array] {
  const [diagonal, beside] = [new Float64Array(n), new Float64Array(n)];
  let [before, now] = [new Float64Array(nodes.length), weights.map(Math.sqrt)];
  for (let degree = 0; degree < n; degree++) {
    diagonal[degree] = now.reduce((sum, value, i) => sum + nodes[i] * value * value, 0);
    const back = degree > 0 ? beside[degree - 1] : 0;
    const next = now.map((value, i) => (nodes[i] - diagonal[degree]) * value - back * before[i]);
    beside[degree] = Math.sqrt(next.reduce((sum, value) => sum + value * value, 0));
    [before, now] = [now, next.map((value) => value / beside[degree])];
  }
  return [diagonal, beside];
}

/** Diagonalises in place, by QR steps with Wilkinson's shift. Returns the first entry of each eigenvector. */
function diagonalise(diagonal: Float64Array, beside: Float64Array): Float64Array {
  const first = new Float64Array(diagonal.length);
  first[0] = 1;
  const joins = (i: number): boolean => Math.abs(beside[i]) > Number.EPSILON;
  for (let last = diagonal.length - 1; last > 0; last--) {
    while (joins(last - 1)) {
      let start = last - 1;
      while (start > 0 && joins(start - 1)) start--;
      const [half, tie] = [(diagonal[last - 1] - diagonal[last]) / 2, beside[last - 1]];
      const shift = diagonal[last] - tie ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, tie));
      let [kept, bulge] = [diagonal[start] - shift, beside[start]];
      for (let i = start; i < last; i++) {
        const radius = Math.hypot(kept, bulge);
        const [c, s] = [kept / radius, bulge / radius];
        if (i > start) beside[i - 1] = radius;
        const [a, b, d] = [diagonal[i], beside[i], diagonal[i + 1]];
        diagonal[i] = c * c * a + 2 * c * s * b + s * s * d;
        diagonal[i + 1] = a + d - diagonal[i];
        kept = beside[i] = c * s * (d - a) + (c * c - s * s) * b;
        bulge = s * beside[i + 1];
        if (i + 1 < last) beside[i + 1] *= c;
        [first[i], first[i + 1]] = [c * first[i] + s * first[i + 1], c * first[i + 1] - s * first[i]];
      }
    }
  }
  return first;
}

/**
 * The n-point Gauss rule of a fine discrete measure with ascending nodes, by Golub and Welsch's method. It sums
 * polynomials of degree under 2n as the measure does. Its nodes ascend, and its weights sum to 1.
 */
export function gaussRule({ nodes, weights }: QuadratureRule, n: number): QuadratureRule {
  const [from, width] = [nodes[0], nodes[nodes.length - 1] - nodes[0]];
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const unit = { nodes: nodes.map((node) => (node - from) / width), weights: weights.map((w) => w / total) };
  const [diagonal, beside] = jacobiMatrix(unit, n);
  const first = diagonalise(diagonal, beside);
  const order = [...diagonal.keys()].sort((a, b) => diagonal[a] - diagonal[b]);
  return {
    nodes: Float64Array.from(order, (i) => from + width * diagonal[i]),
    weights: Float64Array.from(order, (i) => first[i] ** 2),
  };
}
