export interface QuadratureRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The n-point Gauss-Legendre rule on [−1, 1], nodes ascending, by Newton's method on P_n. */
export function gaussLegendre(n: number): QuadratureRule {
  const nodes = new Float64Array(n);
  const weights = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 1;
    for (let step = 0; step < 6; step++) {
      let previous = 1;
      let value = x;
      for (let m = 2; m <= n; m++) {
        const next = ((2 * m - 1) * x * value - (m - 1) * previous) / m;
        previous = value;
        value = next;
      }
      slope = (n * (previous - x * value)) / (1 - x * x);
      x -= value / slope;
    }
    nodes[i] = x;
    weights[i] = 2 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}

/** The n-point rule on each panel between neighbouring `breaks`. */
export function panelRule(breaks: readonly number[], n: number): QuadratureRule {
  const unit = gaussLegendre(n);
  const nodes = new Float64Array((breaks.length - 1) * n);
  const weights = new Float64Array(nodes.length);
  for (let panel = 0; panel + 1 < breaks.length; panel++) {
    const half = (breaks[panel + 1] - breaks[panel]) / 2;
    for (let i = 0; i < n; i++) {
      nodes[panel * n + i] = breaks[panel] + half * (1 + unit.nodes[i]);
      weights[panel * n + i] = half * unit.weights[i];
    }
  }
  return { nodes, weights };
}
