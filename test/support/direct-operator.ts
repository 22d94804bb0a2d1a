/** The discrete operator by direct sums, with no FFT, and random equations to try it on. */
import {
  PARITY,
  TERMS,
  type Equation,
  type Lattice,
  type Multipliers,
  type Term,
} from '../../host/equation.js';
import { paddedSize } from '../../host/kernels/padding.js';
import { randomArray } from './random.js';

/** Each derivative's multiplier over that of w, as [re, im]. */
const FROM_W: Record<Exclude<Term, 'phi'>, (x: number, y: number) => [number, number]> = {
  w: () => [1, 0],
  xx: (x) => [-x * x, 0],
  yy: (_, y) => [-y * y, 0],
  xy: (x, y) => [-x * y, 0],
  lapX: (x, y) => [0, -x * (x * x + y * y)],
  lapY: (x, y) => [0, -y * (x * x + y * y)],
};

function tableOf({ px, py, w, phi, derivatives }: Multipliers, spacing: number, term: Term): Float64Array {
  if (term === 'phi') return phi;
  if (derivatives && term !== 'w') return derivatives[term];
  const table = new Float64Array(w.length);
  for (let j = 0, at = 0; j <= py / 2; j++)
    for (let i = 0; i <= px / 2; i++, at += 2) {
      const [re, im] = FROM_W[term]((2 * Math.PI * i) / (px * spacing), (2 * Math.PI * j) / (py * spacing));
      table.set([re * w[at] - im * w[at + 1], re * w[at + 1] + im * w[at]], at);
    }
  return table;
}

/** The inverse DFT of each row, extended by `parity`, at the offsets 1 − n..n − 1. It comes out transposed. */
function invertRows(rows: Float64Array, padded: number, parity: number, n: number): Float64Array {
  const width = padded / 2 + 1;
  const count = rows.length / (2 * width);
  const values = new Float64Array(2 * (2 * n - 1) * count);
  for (let offset = 1 - n; offset < n; offset++)
    for (let k = 0; k < width; k++) {
      const angle = (2 * Math.PI * ((k * offset) % padded)) / padded;
      const weight = (k === 0 || k === width - 1 ? 1 : 2) / padded;
      const [re, im] = parity > 0 ? [weight * Math.cos(angle), 0] : [0, weight * Math.sin(angle)];
      for (let row = 0; row < count; row++) {
        const [from, to] = [2 * (row * width + k), 2 * ((offset + n - 1) * count + row)];
        values[to] += re * rows[from] - im * rows[from + 1];
        values[to + 1] += re * rows[from + 1] + im * rows[from];
      }
    }
  return values;
}

/** Σ_j kernel(node − j) μ_j. */
function sumAt(node: number, kernel: Float64Array, density: Float64Array, { nx, ny }: Lattice): number[] {
  const centre = (Math.floor(node / nx) + ny - 1) * (2 * nx - 1) + (node % nx) + nx - 1;
  let re = 0;
  let im = 0;
  for (let j = 0, from = 0; j < ny; j++)
    for (let i = 0; i < nx; i++, from += 2) {
      const at = 2 * (centre - j * (2 * nx - 1) - i);
      re += kernel[at] * density[from] - kernel[at + 1] * density[from + 1];
      im += kernel[at] * density[from + 1] + kernel[at + 1] * density[from];
    }
  return [re, im];
}

/** μ ↦ A μ, at a cost of (nx ny)². */
export function directOperator(equation: Equation): (density: Float64Array) => Float64Array {
  const { lattice, coefficients, multipliers } = equation;
  const kernels = TERMS.map((term) => {
    const table = tableOf(multipliers, lattice.spacing, term);
    const alongX = invertRows(table, multipliers.px, PARITY[term][0], lattice.nx);
    return invertRows(alongX, multipliers.py, PARITY[term][1], lattice.ny);
  });
  return (density) => {
    const result = density.map((part, i) => part * coefficients.diagonal[i >> 1]);
    TERMS.forEach((term, t) => {
      const c = coefficients[term];
      for (let node = 0; 2 * node < density.length; node++) {
        const [re, im] = sumAt(node, kernels[t], density, lattice);
        const [cRe, cIm] = term === 'w' ? [c[2 * node], c[2 * node + 1]] : [c[node], 0];
        result[2 * node] += cRe * re - cIm * im;
        result[2 * node + 1] += cRe * im + cIm * re;
      }
    });
    return result;
  };
}

/** An equation of noise whose seven terms are alike in size, and weak enough for GMRES to converge. */
export function randomEquation(lattice: Lattice, derivativeTables: boolean, seed: number): Equation {
  const { nx, ny, spacing } = lattice;
  const [px, py] = [paddedSize(nx), paddedSize(ny)];
  let draws = 0;
  const noise = (length: number, size: number): Float64Array =>
    randomArray(length, 7919 * seed + draws++).map((value) => size * value);
  const table = ([signX, signY]: readonly number[]): Float64Array =>
    noise((px + 2) * (py / 2 + 1), 1).map((value, at) => {
      const [i, j] = [(at >> 1) % (px / 2 + 1), Math.floor(at / (px + 2))];
      return (signX < 0 && i % (px / 2) === 0) || (signY < 0 && j % (py / 2) === 0) ? 0 : value;
    });
  const coefficient = (order: number): Float64Array =>
    noise(nx * ny, derivativeTables ? 0.7 : 0.7 * (spacing / 2.5) ** order);
  const derivatives = {
    xx: table(PARITY.xx),
    yy: table(PARITY.yy),
    xy: table(PARITY.xy),
    lapX: table(PARITY.lapX),
    lapY: table(PARITY.lapY),
  };
  return {
    lattice,
    coefficients: {
      diagonal: noise(nx * ny, 0.5).map((value) => 1.5 + value),
      w: noise(2 * nx * ny, 0.7),
      phi: coefficient(0),
      xx: coefficient(2),
      yy: coefficient(2),
      xy: coefficient(2),
      lapX: coefficient(3),
      lapY: coefficient(3),
    },
    multipliers: {
      px,
      py,
      w: table(PARITY.w),
      phi: table(PARITY.phi),
      ...(derivativeTables && { derivatives }),
    },
  };
}
