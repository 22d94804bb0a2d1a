/** A complex scalar. Arrays of them are `Float64Array`s of interleaved real and imaginary parts. */
export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const add = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });
export const subtract = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });
export const scale = (a: Complex, factor: number): Complex => ({ re: a.re * factor, im: a.im * factor });
export const conjugate = (a: Complex): Complex => ({ re: a.re, im: -a.im });
export const timesI = (a: Complex): Complex => ({ re: -a.im, im: a.re });
export const abs = (a: Complex): number => Math.hypot(a.re, a.im);

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const size = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / size, im: (a.im * b.re - a.re * b.im) / size };
}

export function exp(a: Complex): Complex {
  const size = Math.exp(a.re);
  return { re: size * Math.cos(a.im), im: size * Math.sin(a.im) };
}

/** Past this real part, tanh is ±1 to rounding error. */
const TANH_SATURATES = 20;

/** The hyperbolic tangent, in a form that neither overflows nor loses a small part's digits. */
export function tanh(a: Complex): Complex {
  if (Math.abs(a.re) > TANH_SATURATES) return { re: Math.sign(a.re), im: 0 };
  if (a.im === 0) return { re: Math.tanh(a.re), im: 0 };
  const [sinh, cos] = [Math.sinh(a.re), Math.cos(a.im)];
  const size = sinh * sinh + cos * cos;
  return { re: (sinh * Math.cosh(a.re)) / size, im: (Math.sin(a.im) * cos) / size };
}

/** The principal logarithm. */
export function log(a: Complex): Complex {
  return { re: Math.log(abs(a)), im: Math.atan2(a.im, a.re) };
}

/** The principal square root. */
export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((abs(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return a;
  const smaller = Math.abs(a.im) / (2 * larger);
  const sign = a.im < 0 ? -1 : 1;
  return a.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}

/** Element `index` of an interleaved array. */
export function at(values: Float64Array, index: number): Complex {
  return { re: values[2 * index], im: values[2 * index + 1] };
}

/** The Euclidean norm of a real or an interleaved complex array. */
export function norm(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum);
}
