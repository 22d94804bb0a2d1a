import { chebyshevFit } from '../math/chebyshev.js';

/** Several real functions of distance, as piecewise polynomials. */
export interface RadialTable {
  readonly components: number;
  /** Writes the functions at r to the start of `out`, allocating nothing. Throws if r is outside the table. */
  evaluate(r: number, out: Float64Array): void;
}

/** A distance may overshoot either end by this fraction of the end panel, as rounding does. */
const SLACK = 1e-6;
/** Components that are evaluated together, since each step of the recurrence waits on the last. */
const GROUP = 4;

class ChebyshevTable implements RadialTable {
  /** The panel last used: distances mostly come in order. */
  private panel = 0;

  constructor(
    readonly components: number,
    private readonly breaks: Float64Array,
    private readonly degree: number,
    /** By panel, then group of components, then degree, then component. */
    private readonly coefficients: Float64Array,
  ) {}

  evaluate(r: number, out: Float64Array): void {
    const { breaks, coefficients, components, degree } = this;
    if (!(r >= breaks[this.panel] && r < breaks[this.panel + 1])) this.locate(r);
    const panel = this.panel;
    const x = (2 * (r - breaks[panel])) / (breaks[panel + 1] - breaks[panel]) - 1;
    if (!(Math.abs(x) <= 1 + 2 * SLACK)) this.refuse(r);
    // Clenshaw's recurrence.
    const twice = 2 * x;
    const size = GROUP * (degree + 1);
    for (
      let first = 0, start = panel * Math.ceil(components / GROUP) * size;
      first < components;
      first += GROUP, start += size
    ) {
      let a1 = 0,
        b1 = 0,
        c1 = 0,
        d1 = 0;
      let a2 = 0,
        b2 = 0,
        c2 = 0,
        d2 = 0;
      for (let at = start + size - GROUP; at > start; at -= GROUP) {
        const a0 = coefficients[at] - a2 + twice * a1;
        const b0 = coefficients[at + 1] - b2 + twice * b1;
        const c0 = coefficients[at + 2] - c2 + twice * c1;
        const d0 = coefficients[at + 3] - d2 + twice * d1;
        a2 = a1;
        b2 = b1;
        c2 = c1;
        d2 = d1;
        a1 = a0;
        b1 = b0;
        c1 = c0;
        d1 = d0;
      }
      out[first] = coefficients[start] - a2 + x * a1;
      if (first + 1 < components) out[first + 1] = coefficients[start + 1] - b2 + x * b1;
      if (first + 2 < components) out[first + 2] = coefficients[start + 2] - c2 + x * c1;
      if (first + 3 < components) out[first + 3] = coefficients[start + 3] - d2 + x * d1;
    }
  }

  private locate(r: number): void {
    let low = 0;
    let high = this.breaks.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (r < this.breaks[middle]) high = middle;
      else low = middle;
    }
    this.panel = low;
  }

  private refuse(r: number): never {
    const { breaks } = this;
    throw new RangeError(
      `The distance ${r} is outside the table, ${breaks[0]} to ${breaks[breaks.length - 1]}.`,
    );
  }
}

/**
 * Interpolates `sample` at Chebyshev points between neighbouring `breaks`, never at a break itself. At the
 * default degree, a panel of two radians of a wave, or of a quarter of its distance from a singularity, gives 1e-13.
 * `sample` may return the same array each time.
 */
export function tabulate(
  sample: (r: number) => ArrayLike<number>,
  components: number,
  breaks: readonly number[],
  degree = 12,
): RadialTable {
  if (breaks.length < 2 || breaks.some((edge, i) => i > 0 && !(edge > breaks[i - 1]))) {
    throw new RangeError('A table needs two or more breaks, in ascending order.');
  }
  const { nodes, rows } = chebyshevFit(degree);
  const [groups, size] = [Math.ceil(components / GROUP), GROUP * (degree + 1)];
  const coefficients = new Float64Array((breaks.length - 1) * groups * size);
  for (let panel = 0; panel + 1 < breaks.length; panel++) {
    const half = (breaks[panel + 1] - breaks[panel]) / 2;
    for (let j = 0; j <= degree; j++) {
      const values = sample(breaks[panel] + half * (1 + nodes[j]));
      for (let component = 0; component < components; component++) {
        const start = (panel * groups + Math.floor(component / GROUP)) * size + (component % GROUP);
        for (let n = 0; n <= degree; n++) coefficients[start + GROUP * n] += rows[n][j] * values[component];
      }
    }
  }
  return new ChebyshevTable(components, Float64Array.from(breaks), degree, coefficients);
}
