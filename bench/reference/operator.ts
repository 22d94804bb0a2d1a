import { type Equation, type Term, TERMS } from '../../host/equation.js';
import { signedIndex } from '../../host/math/fft.js';
import { plainFft2d } from './fft.js';

/** A term's multiplier over its table, at ξ = (x, y). `oddX` and `oddY` are x and y, but 0 at the Nyquist index. */
type Factor = (x: number, y: number, oddX: number, oddY: number) => number;

/** Those of `lapX` and `lapY` are to be multiplied by i. */
const FACTORS: Readonly<Record<Term, Factor>> = {
  w: () => 1,
  phi: () => 1,
  xx: (x) => -x * x,
  yy: (_x, y) => -y * y,
  xy: (_x, _y, oddX, oddY) => -oddX * oddY,
  lapX: (x, y, oddX) => -oddX * (x * x + y * y),
  lapY: (x, y, _oddX, oddY) => -oddY * (x * x + y * y),
};

function filtered({ lattice, multipliers }: Equation, term: Term, spectrum: Float64Array): Float64Array {
  const { px, py } = multipliers;
  const table = term === 'phi' ? multipliers.phi : multipliers.w;
  const imaginary = term === 'lapX' || term === 'lapY';
  const factorAt = FACTORS[term];
  const product = new Float64Array(spectrum.length);
  for (let l = 0, at = 0; l < py; l++) {
    for (let k = 0; k < px; k++, at += 2) {
      const [i, j] = [signedIndex(k, px), signedIndex(l, py)];
      const x = (2 * Math.PI * i) / (px * lattice.spacing);
      const y = (2 * Math.PI * j) / (py * lattice.spacing);
      const factor = factorAt(x, y, 2 * k === px ? 0 : x, 2 * l === py ? 0 : y) / (px * py);
      const entry = 2 * (Math.abs(j) * (px / 2 + 1) + Math.abs(i));
      const re = factor * (table[entry] * spectrum[at] - table[entry + 1] * spectrum[at + 1]);
      const im = factor * (table[entry] * spectrum[at + 1] + table[entry + 1] * spectrum[at]);
      product[at] = imaginary ? -im : re;
      product[at + 1] = imaginary ? re : im;
    }
  }
  return product;
}

/** A μ by eight whole transforms, term by term, for an equation without tables of derivatives. */
export function plainOperator(equation: Equation, density: Float64Array): Float64Array {
  const { nx, ny } = equation.lattice;
  const { px, py } = equation.multipliers;
  const padded = new Float64Array(2 * px * py);
  for (let j = 0; j < ny; j++) padded.set(density.subarray(2 * j * nx, 2 * (j + 1) * nx), 2 * j * px);
  const spectrum = plainFft2d(padded, px, py);
  const result = density.map((part, i) => part * equation.coefficients.diagonal[i >> 1]);
  for (const term of TERMS) {
    // A forward transform is the inverse one with its indices negated.
    const mirrored = plainFft2d(filtered(equation, term, spectrum), px, py);
    const c = equation.coefficients[term];
    for (let node = 0; node < nx * ny; node++) {
      const at = 2 * (((py - Math.floor(node / nx)) % py) * px + ((px - (node % nx)) % px));
      const [re, im] = term === 'w' ? [c[2 * node], c[2 * node + 1]] : [c[node], 0];
      result[2 * node] += re * mirrored[at] - im * mirrored[at + 1];
      result[2 * node + 1] += re * mirrored[at + 1] + im * mirrored[at];
    }
  }
  return result;
}
