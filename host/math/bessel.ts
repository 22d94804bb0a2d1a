/** The Bessel functions J0 and J1, and the Hankel functions of orders 0 and 1. */
import {
  abs,
  add,
  complex,
  divide,
  exp,
  log,
  multiply,
  scale,
  sqrt,
  timesI,
  type Complex,
} from './complex.js';

export const EULER_GAMMA = 0.5772156649015329;

/** From here on, this many terms of Hankel's expansion reach rounding error. */
const FAR = 32;
const FAR_TERMS = 16;
/** Below FAR, J0 is a Taylor polynomial about the nearest multiple of this step. */
const TAYLOR_STEP = 0.5;
const TAYLOR_TERMS = 14;

/** a_n in H_ν(z) ~ √(2/πz) exp i(z − νπ/2 − π/4) Σ a_n (i/z)ⁿ. */
function farCoefficients(order: number): Float64Array {
  const a = new Float64Array(FAR_TERMS).fill(1);
  for (let n = 1; n < FAR_TERMS; n++) a[n] = (a[n - 1] * (4 * order * order - (2 * n - 1) ** 2)) / (8 * n);
  return a;
}

/** J0⁽ⁿ⁾(x)/n! at each centre: the mean of Re (i sin θ)ⁿ exp(ix sin θ)/n!, by the midpoint rule. */
function taylorCoefficients(): Float64Array {
  const angles = 32;
  const centres = FAR / TAYLOR_STEP + 1;
  const table = new Float64Array(centres * TAYLOR_TERMS);
  for (let j = 0; j < angles; j++) {
    const sine = Math.sin((Math.PI * (j + 0.5)) / (2 * angles));
    for (let centre = 0; centre < centres; centre++) {
      let re = Math.cos(centre * TAYLOR_STEP * sine) / angles;
      let im = Math.sin(centre * TAYLOR_STEP * sine) / angles;
      for (let n = 0; n < TAYLOR_TERMS; n++) {
        table[centre * TAYLOR_TERMS + n] += re;
        const next = (-im * sine) / (n + 1);
        im = (re * sine) / (n + 1);
        re = next;
      }
    }
  }
  return table;
}

const FAR_0 = farCoefficients(0);
const FAR_1 = farCoefficients(1);
const TAYLOR = taylorCoefficients();

/** Re (1 − i)(cos + i sin) Σ a_n (i/x)ⁿ / √(πx), at the phase x − νπ/2. In this form x − π/4 is never rounded. */
function farBessel(a: Float64Array, x: number, cos: number, sin: number): number {
  const step = -1 / (x * x);
  let even = 0;
  let odd = 0;
  for (let n = FAR_TERMS - 2; n >= 0; n -= 2) {
    even = even * step + a[n];
    odd = odd * step + a[n + 1];
  }
  return (even * (cos + sin) + (odd / x) * (cos - sin)) / Math.sqrt(Math.PI * x);
}

/** J0(x), to 1e-15 absolute. */
export function besselJ0(x: number): number {
  const size = Math.abs(x);
  if (!(size < FAR)) return farBessel(FAR_0, size, Math.cos(size), Math.sin(size));
  const centre = (size / TAYLOR_STEP + 0.5) | 0;
  const offset = size - centre * TAYLOR_STEP;
  let sum = 0;
  for (let n = TAYLOR_TERMS - 1; n >= 0; n--) sum = sum * offset + TAYLOR[centre * TAYLOR_TERMS + n];
  return sum;
}

/** J1(x) = −J0′(x) for x ≥ 0, to 1e-15 absolute, and relative near 0. */
export function besselJ1(x: number): number {
  if (!(x < FAR)) return farBessel(FAR_1, x, Math.sin(x), -Math.cos(x));
  const centre = (x / TAYLOR_STEP + 0.5) | 0;
  const offset = x - centre * TAYLOR_STEP;
  let sum = 0;
  for (let n = TAYLOR_TERMS - 1; n > 0; n--) sum = sum * offset - n * TAYLOR[centre * TAYLOR_TERMS + n];
  return sum;
}

/** For |z| ≤ 1: H0 = Σ (−z²/4)^m/m!² [1 + (2i/π)(ln(z/2) + γ − 1 − ½ − … − 1/m)], and H1 = −H0′. */
function nearHankel(z: Complex): [Complex, Complex] {
  const step = scale(multiply(z, z), -0.25);
  let bracket = add(complex(1, (2 / Math.PI) * (EULER_GAMMA - Math.LN2)), timesI(scale(log(z), 2 / Math.PI)));
  let power = complex(1);
  let value = complex(0);
  let slope = complex(0);
  for (let m = 0; m < 11 && Math.abs(power.re) + Math.abs(power.im) > 1e-19; m++) {
    value = add(value, multiply(power, bracket));
    slope = add(slope, multiply(power, complex(2 * m * bracket.re, 2 * m * bracket.im + 2 / Math.PI)));
    power = scale(multiply(power, step), 1 / (m + 1) ** 2);
    bracket = complex(bracket.re, bracket.im - 2 / (Math.PI * (m + 1)));
  }
  const size = abs(z);
  return [value, scale(divide(slope, scale(z, 1 / size)), -1 / size)];
}

/** Σ a_n wⁿ. */
function farAmplitude(a: Float64Array, w: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let n = FAR_TERMS - 1; n >= 0; n--) {
    const next = re * w.re - im * w.im + a[n];
    im = re * w.im + im * w.re;
    re = next;
  }
  return { re, im };
}

const GAUSSIAN_STEP = 5 / 32;
const GAUSSIAN_WEIGHTS = Float64Array.from(
  { length: 42 },
  (_, j) => ((j === 0 ? 1 : 2) * GAUSSIAN_STEP * Math.exp(-((j * GAUSSIAN_STEP) ** 2))) / Math.sqrt(Math.PI),
);

/**
 * What Σ a_n wⁿ expands: ∫ exp(−t²) t^2ν (1 + wt²/2)^(ν − ½) dt / Γ(ν + ½) over the real line, by the
 * trapezoid rule. For |w| ≤ 1 and Re w ≥ 0 the branch points are at least 1 from the line.
 */
function amplitudes(w: Complex): [Complex, Complex] {
  let [re0, im0, re1, im1] = [0, 0, 0, 0];
  for (let j = GAUSSIAN_WEIGHTS.length - 1; j >= 0; j--) {
    const square = (j * GAUSSIAN_STEP) ** 2;
    const re = 1 + (w.re * square) / 2;
    const im = (w.im * square) / 2;
    const size = Math.sqrt(re * re + im * im);
    const rootRe = Math.sqrt((size + re) / 2);
    const rootIm = im / (2 * rootRe);
    re0 += (GAUSSIAN_WEIGHTS[j] * rootRe) / size;
    im0 -= (GAUSSIAN_WEIGHTS[j] * rootIm) / size;
    re1 += 2 * GAUSSIAN_WEIGHTS[j] * square * rootRe;
    im1 += 2 * GAUSSIAN_WEIGHTS[j] * square * rootIm;
  }
  return [complex(re0, im0), complex(re1, im1)];
}

/** The Hankel functions of the first kind [H0(z), H1(z)], for Im z ≥ 0 and z ≠ 0, to a few 1e-15 relative. */
export function hankel01(argument: Complex): [Complex, Complex] {
  // Adding zero turns −0 into +0, the upper side of the cut.
  const z = complex(argument.re, argument.im + 0);
  const size = abs(z);
  if (size <= 1) return nearHankel(z);
  const w = divide(complex(0, 1), z);
  const [zeroth, first] = size < FAR ? amplitudes(w) : [farAmplitude(FAR_0, w), farAmplitude(FAR_1, w)];
  const wave = divide(multiply(complex(1, -1), exp(timesI(z))), sqrt(scale(z, Math.PI)));
  return [multiply(wave, zeroth), multiply(wave, complex(first.im, -first.re))];
}
