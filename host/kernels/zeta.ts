import { ThreadPool } from '../cpu/threads.js';
import { PARITY, type Lattice, type Medium, type Multipliers, type Term } from '../equation.js';
import { greenSeries } from './green-series.js';
import { greenTable } from './green-table.js';
import { kernelToMultiplier, paddedSize } from './padding.js';
import { SERIES_TERMS, zetaCorrections } from './zeta-weights.js';

/** Where the real part of each radial function lies in what the Green's function table gives. */
const [G, DG, LAP_G, D_LAP_G, G_PHI] = [0, 2, 4, 6, 8];

/** One part (0 real, 1 imaginary) of a kernel at r (cos, sin), from the radial functions at r. */
type Kernel = (radial: Float64Array, part: number, r: number, cos: number, sin: number) => number;

/** G_xx = G″ cos² + (G′/r) sin², with G″ = ΔG − G′/r. */
const secondDerivative: Kernel = (radial, part, r, cos, sin) =>
  radial[LAP_G + part] * cos * cos + (radial[DG + part] / r) * (sin * sin - cos * cos);

const KERNELS: Readonly<Record<Term, Kernel>> = {
  w: (radial, part) => radial[G + part],
  phi: (radial, part) => radial[G_PHI + part],
  xx: secondDerivative,
  yy: (radial, part, r, cos, sin) => secondDerivative(radial, part, r, sin, cos),
  xy: (radial, part, r, cos, sin) => (radial[LAP_G + part] - (2 * radial[DG + part]) / r) * cos * sin,
  lapX: (radial, part, _r, cos) => radial[D_LAP_G + part] * cos,
  lapY: (radial, part, _r, _cos, sin) => radial[D_LAP_G + part] * sin,
};

/** Fills `samples`, `width` offsets a row, with weight · kernel, and with 0 at the origin. */
function samplePunctured(
  samples: Float64Array,
  width: number,
  table: ReturnType<typeof greenTable>,
  kernel: Kernel,
  spacing: number,
  weight: number,
): void {
  const height = samples.length / (2 * width);
  const radial = new Float64Array(10);
  samples.fill(0, 0, 2);
  // The offsets (i, j) and (j, i) share one look-up.
  for (let j = 0; j < Math.min(width, height); j++) {
    for (let i = Math.max(j, 1); i < Math.max(width, height); i++) {
      const cells = Math.sqrt(i * i + j * j);
      const r = cells * spacing;
      const cos = i / cells;
      const sin = j / cells;
      table.evaluate(r, radial);
      for (let part = 0; part < 2; part++) {
        if (i < width) samples[2 * (j * width + i) + part] = weight * kernel(radial, part, r, cos, sin);
        if (i < height) samples[2 * (i * width + j) + part] = weight * kernel(radial, part, r, sin, cos);
      }
    }
  }
}

function transposed(square: Float64Array, size: number): Float64Array {
  const result = new Float64Array(square.length);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < size; i++) {
      result[2 * (j * size + i)] = square[2 * (i * size + j)];
      result[2 * (j * size + i) + 1] = square[2 * (i * size + j) + 1];
    }
  }
  return result;
}

/**
 * The seven convolutions by the trapezoid rule with sixth-order zeta corrections. The spacing has to resolve
 * the kernels as well as the density: the error goes as (spacing · |ρ|)⁶ for the largest dispersion root ρ.
 */
export function zetaMultipliers(medium: Medium, lattice: Lattice, pool = new ThreadPool(1)): Multipliers {
  const { nx, ny, spacing } = lattice;
  const [px, py] = [paddedSize(nx), paddedSize(ny)];
  const [width, height] = [px - nx + 1, py - ny + 1];
  const table = greenTable(medium, spacing, spacing * Math.hypot(width, height));
  const series = greenSeries(medium, SERIES_TERMS);
  const samples = new Float64Array(2 * width * height);

  const multiplier = (term: Term): Float64Array => {
    const [factor, radialSeries] = term === 'phi' ? [1, series.Gphi] : [0.5, series.G];
    samplePunctured(samples, width, table, KERNELS[term], spacing, factor * spacing ** 2);
    for (const { i, j, weight } of zetaCorrections(term, radialSeries, spacing)) {
      samples[2 * (j * width + i)] += factor * weight.re;
      samples[2 * (j * width + i) + 1] += factor * weight.im;
    }
    return kernelToMultiplier(pool, samples, PARITY[term], lattice, px, py);
  };
  const alongY = (term: Term, alongX: Float64Array): Float64Array =>
    nx === ny ? transposed(alongX, px / 2 + 1) : multiplier(term);

  const [xx, lapX] = [multiplier('xx'), multiplier('lapX')];
  return {
    px,
    py,
    w: multiplier('w'),
    phi: multiplier('phi'),
    derivatives: { xx, yy: alongY('yy', xx), xy: multiplier('xy'), lapX, lapY: alongY('lapY', lapX) },
  };
}
