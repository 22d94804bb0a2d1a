/**
 * The spectral quadrature. A cutoff χ(ξ) = ½ erfc((ξ − middle)/width) falls from 1 at k to 0 at π/h.
 * (1 − χ) · symbol is smooth, and is a multiplier as it stands. χ · symbol is band-limited, so the
 * trapezoid rule is exact for its kernel, which is sampled, faded and transformed.
 */
import { ThreadPool } from '../cpu/threads.js';
import { PARITY, type Lattice, type Medium, type Multipliers } from '../equation.js';
import { besselJ0 } from '../math/bessel.js';
import { abs, complex } from '../math/complex.js';
import { erfc } from '../math/erf.js';
import { wavenumber } from './dispersion.js';
import { hankelRule } from './hankel-rule.js';
import { kernelToMultiplier, paddedSize } from './padding.js';
import { tabulate, type RadialTable } from './radial-table.js';
import { responseTable, SURFACE_SYMBOLS } from './response-table.js';
import { seabedPanel } from './smooth-start.js';

/** k and π/h each lie this many widths from the middle, where erfc is 7e-15. */
const HALF_SPAN = 5.5;
/** The cutoff shows in the kernel as exp(−(width · r)²/4): not at all past this many inverse widths. */
export const CUTOFF_REACH = 11;
const NEAR_DEGREE = 24;
/** Radians at π/h that a panel of the near table spans. */
const NEAR_PHASE = 14;

/** Writes [w re, w im, φ re, φ im] at a distance from the origin, in space or in frequency. */
type RadialPair = (radius: number, out: Float64Array) => void;

interface Cutoff {
  readonly middle: number;
  readonly width: number;
}

/** The kernels of χ · symbol, as in a response table, for r up to `reach`. */
export function nearTable(
  medium: Medium,
  { middle, width }: Cutoff,
  reach: number,
  symbols = SURFACE_SYMBOLS.map((symbol) => symbol(medium)),
): RadialTable {
  const top = middle + HALF_SPAN * width;
  const k = wavenumber(medium);
  const { nodes, weights } = hankelRule(
    symbols,
    k,
    top,
    Math.max(reach, CUTOFF_REACH / width),
    seabedPanel(medium, k),
  );
  const packed = new Float64Array(4 * nodes.length);
  for (let j = 0; j < nodes.length; j++) {
    const chi = erfc((nodes[j] - middle) / width) / 2;
    for (let s = 0; s < weights.length; s++) {
      packed[4 * j + 2 * s] = chi * weights[s][j].re;
      packed[4 * j + 2 * s + 1] = chi * weights[s][j].im;
    }
  }
  const sums = new Float64Array(4);
  const sample = (r: number): Float64Array => {
    sums.fill(0);
    for (let j = 0; j < nodes.length; j++) {
      const bessel = besselJ0(nodes[j] * r);
      sums[0] += bessel * packed[4 * j];
      sums[1] += bessel * packed[4 * j + 1];
      sums[2] += bessel * packed[4 * j + 2];
      sums[3] += bessel * packed[4 * j + 3];
    }
    return sums;
  };
  const panels = Math.ceil((reach * top) / NEAR_PHASE);
  const breaks = Array.from({ length: panels + 1 }, (_, i) => (reach * i) / panels);
  return tabulate(sample, 4, breaks, NEAR_DEGREE);
}

/** The kernels of χ · symbol out to `farthest`. Past the cutoff's reach they are the whole symbol's. */
function bandLimitedKernels(medium: Medium, cutoff: Cutoff, farthest: number): RadialPair {
  const reach = Math.min(farthest, CUTOFF_REACH / cutoff.width);
  const near = nearTable(medium, cutoff, reach);
  const far = reach < farthest ? responseTable(medium, reach, farthest) : near;
  return (r, out) => {
    (r < reach ? near : far).evaluate(r, out);
  };
}

/** (1 − χ) · symbol. */
function smoothParts(medium: Medium, { middle, width }: Cutoff): RadialPair {
  const [velocity, potential] = SURFACE_SYMBOLS.map((symbol) => symbol(medium));
  return (xi, out) => {
    const below = (middle - xi) / width;
    if (below > HALF_SPAN - 0.2) return void out.fill(0);
    const share = erfc(below) / 2;
    const w = velocity(complex(xi));
    const phi = potential(complex(xi));
    out[0] = share * w.re;
    out[1] = share * w.im;
    out[2] = share * phi.re;
    out[3] = share * phi.im;
  };
}

/** Adds weight · pair(|(i stepX, j stepY)|) to element (i, j) of two complex arrays, `columns` wide. */
function addRadial(
  [w, phi]: readonly Float64Array[],
  columns: number,
  [stepX, stepY]: readonly number[],
  weight: number,
  pair: RadialPair,
): void {
  const rows = w.length / (2 * columns);
  // With equal steps, (i, j) and (j, i) share a value.
  const mirrored = stepX === stepY ? Math.min(rows, columns) : 0;
  const value = new Float64Array(4);
  const add = (at: number): void => {
    w[at] += weight * value[0];
    w[at + 1] += weight * value[1];
    phi[at] += weight * value[2];
    phi[at + 1] += weight * value[3];
  };
  for (let j = 0; j < rows; j++) {
    for (let i = j < mirrored ? j : 0; i < columns; i++) {
      pair(Math.sqrt((i * stepX) ** 2 + (j * stepY) ** 2), value);
      add(2 * (j * columns + i));
      if (j < i && i < mirrored) add(2 * (i * columns + j));
    }
  }
}

export function spectralMultipliers(medium: Medium, lattice: Lattice, pool = new ThreadPool(1)): Multipliers {
  const { nx, ny, spacing } = lattice;
  const [px, py] = [paddedSize(nx), paddedSize(ny)];
  // Under 2.4 points a wavelength nothing is accurate, but the tables stay finite and quick to make.
  const k = abs(wavenumber(medium));
  const top = Math.max(Math.PI / spacing, 1.2 * k);
  const cutoff = { middle: (k + top) / 2, width: (top - k) / (2 * HALF_SPAN) };
  const [columns, rows] = [px - nx + 1, py - ny + 1];
  const kernels = SURFACE_SYMBOLS.map(() => new Float64Array(2 * columns * rows));
  const radial = bandLimitedKernels(medium, cutoff, spacing * Math.hypot(columns, rows));
  addRadial(kernels, columns, [spacing, spacing], spacing ** 2, radial);
  const tables = kernels.map((kernel) => kernelToMultiplier(pool, kernel, PARITY.w, lattice, px, py));
  const steps = [px, py].map((size) => (2 * Math.PI) / (size * spacing));
  addRadial(tables, px / 2 + 1, steps, 1, smoothParts(medium, cutoff));
  return { px, py, w: tables[0], phi: tables[1] };
}
