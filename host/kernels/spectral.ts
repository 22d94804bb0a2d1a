/**
 * The spectral quadrature. A cutoff χ(ξ) = ½ erfc((ξ − middle)/width) falls from 1 at k to 0 at π/h.
 * (1 − χ) · symbol is smooth, and is a multiplier as it stands. χ · symbol is band-limited, so the
 * trapezoid rule is exact for its kernel, which is sampled, faded and transformed.
 */
import { PARITY, type Lattice, type Medium, type Multipliers } from '../equation.js';
import { besselJ0 } from '../math/bessel.js';
import { abs, complex } from '../math/complex.js';
import { erfc } from '../math/erf.js';
import { wavenumber } from './dispersion.js';
import { hankelRule } from './hankel-rule.js';
import { kernelToMultiplier, paddedSize } from './padding.js';
import { tabulate, type RadialTable } from './radial-table.js';
import { responseTable, SURFACE_SYMBOLS } from './response-table.js';
import type { RadialSymbol } from './symbol.js';

/** k and π/h each lie this many widths from the middle, where erfc is 7e-15. */
const HALF_SPAN = 5.5;
/** The cutoff shows in the kernel as exp(−(width · r)²/4): not at all past this many inverse widths. */
const CUTOFF_REACH = 11;
const NEAR_DEGREE = 24;
/** Radians at π/h that a panel of the near table spans. */
const NEAR_PHASE = 14;

interface Cutoff {
  readonly middle: number;
  readonly width: number;
}

/** The kernels of χ · symbol, as in a response table, for r up to `reach`. */
function nearTable(medium: Medium, { middle, width }: Cutoff, reach: number): RadialTable {
  const top = middle + HALF_SPAN * width;
  const symbols = SURFACE_SYMBOLS.map((symbol) => symbol(medium));
  const { nodes, weights } = hankelRule(
    symbols,
    wavenumber(medium),
    top,
    Math.max(reach, CUTOFF_REACH / width),
  );
  const packed = new Float64Array(4 * nodes.length);
  nodes.forEach((xi, j) => {
    const chi = erfc((xi - middle) / width) / 2;
    packed.set(
      weights.flatMap((ofSymbol) => [chi * ofSymbol[j].re, chi * ofSymbol[j].im]),
      4 * j,
    );
  });
  const sample = (r: number): Float64Array => {
    const sums = new Float64Array(4);
    for (let j = 0; j < nodes.length; j++) {
      const bessel = besselJ0(nodes[j] * r);
      for (let part = 0; part < 4; part++) sums[part] += bessel * packed[4 * j + part];
    }
    return sums;
  };
  const panels = Math.ceil((reach * top) / NEAR_PHASE);
  const breaks = Array.from({ length: panels + 1 }, (_, i) => (reach * i) / panels);
  return tabulate(sample, 4, breaks, NEAR_DEGREE);
}

/** h² times the kernels of χ · symbol for w and φ, on `columns` by `rows` offsets. */
function sampleKernels(
  medium: Medium,
  cutoff: Cutoff,
  spacing: number,
  columns: number,
  rows: number,
): Float64Array[] {
  const farthest = spacing * Math.hypot(columns, rows);
  const reach = Math.min(farthest, CUTOFF_REACH / cutoff.width);
  const near = nearTable(medium, cutoff, reach);
  const far = reach < farthest ? responseTable(medium, reach, farthest) : near;
  const [w, phi] = [new Float64Array(2 * columns * rows), new Float64Array(2 * columns * rows)];
  const value = new Float64Array(4);
  const area = spacing * spacing;
  const store = (at: number): void => {
    w[at] = area * value[0];
    w[at + 1] = area * value[1];
    phi[at] = area * value[2];
    phi[at + 1] = area * value[3];
  };
  for (let j = 0; j < rows; j++) {
    for (let i = j < columns ? j : 0; i < columns; i++) {
      const r = spacing * Math.sqrt(i * i + j * j);
      (r < reach ? near : far).evaluate(r, value);
      store(2 * (j * columns + i));
      if (i < rows && j < columns) store(2 * (i * columns + j));
    }
  }
  return [w, phi];
}

/** Adds (1 − χ) · symbol to each quarter table, whose frequencies step by `stepX` and `stepY`. */
function addSmoothParts(
  tables: readonly Float64Array[],
  symbols: readonly RadialSymbol[],
  { middle, width }: Cutoff,
  columns: number,
  [stepX, stepY]: readonly number[],
): void {
  for (let at = 0; 2 * at < tables[0].length; at++) {
    const xi = Math.sqrt(((at % columns) * stepX) ** 2 + (Math.floor(at / columns) * stepY) ** 2);
    const below = (middle - xi) / width;
    if (below > HALF_SPAN - 0.2) continue;
    const share = erfc(below) / 2;
    for (let s = 0; s < tables.length; s++) {
      const { re, im } = symbols[s](complex(xi));
      tables[s][2 * at] += share * re;
      tables[s][2 * at + 1] += share * im;
    }
  }
}

export function spectralMultipliers(medium: Medium, lattice: Lattice): Multipliers {
  const { nx, ny, spacing } = lattice;
  const [px, py] = [paddedSize(nx), paddedSize(ny)];
  // Under 2.4 points a wavelength nothing is accurate, but the tables stay finite and quick to make.
  const k = abs(wavenumber(medium));
  const top = Math.max(Math.PI / spacing, 1.2 * k);
  const cutoff = { middle: (k + top) / 2, width: (top - k) / (2 * HALF_SPAN) };
  const tables = sampleKernels(medium, cutoff, spacing, px - nx + 1, py - ny + 1).map((kernel) =>
    kernelToMultiplier(kernel, PARITY.w, lattice, px, py),
  );
  const symbols = SURFACE_SYMBOLS.map((symbol) => symbol(medium));
  const steps = [px, py].map((size) => (2 * Math.PI) / (size * spacing));
  addSmoothParts(tables, symbols, cutoff, px / 2 + 1, steps);
  return { px, py, w: tables[0], phi: tables[1] };
}
