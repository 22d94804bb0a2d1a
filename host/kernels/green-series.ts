/**
 * G_S = ½ Σ e_j ρ_j² K0(−ρ_j r) and G_φ = ¼ Σ e_j ρ_j K0(−ρ_j r), with K0 = H0 − Y0, as series about r = 0.
 * The roots enter only through the moments M_q = Σ e_j ρ_j^q and L_q = Σ e_j ρ_j^q ln(−ρ_j), which are found
 * without them. So the logarithms cancel exactly, and a double root is nothing special.
 */
import type { Medium } from '../equation.js';
import { EULER_GAMMA } from '../math/bessel.js';
import { abs, add, complex, divide, exp, multiply, scale, subtract, type Complex } from '../math/complex.js';
import { dispersionSymbol } from './symbol.js';

/** f(r) = Σ (smooth[n] + log[n] ln r) rⁿ. */
export interface LogSeries {
  readonly smooth: Complex[];
  readonly log: Complex[];
}

/** No root has an angle between −π/4 and 0. The ray runs down the middle, so the wave is outgoing. */
const RAY_ANGLE = -Math.PI / 8;
/** The trapezoid rule's step in ln ξ, for an error of exp(−2π |RAY_ANGLE|/step). */
const STEP = 1 / 16;
/** How far in ln ξ the rule runs beyond the roots. */
const MARGIN = 38;

/** L_q = −∫ ξ^q/p dξ for q < 4, and L_4 = ln(s)/α0 − ∫ ξ⁴/p − 1/(α0 (ξ + s)) dξ for any s > 0. */
function firstLogMoments(medium: Medium): Complex[] {
  const { alpha, beta, gamma } = medium;
  const largest = Math.max((abs(beta) / alpha) ** (1 / 4), (-gamma / alpha) ** (1 / 5));
  const smallest = Math.min(largest, -gamma / abs(beta));
  const unit = scale(exp(complex(0, RAY_ANGLE)), largest);
  const sums = Array.from({ length: 5 }, () => complex(0));
  for (let j = Math.floor((Math.log(smallest / largest) - MARGIN) / STEP); j * STEP < MARGIN; j++) {
    const xi = scale(unit, Math.exp(j * STEP));
    let term = divide(xi, dispersionSymbol(medium, xi));
    for (let q = 0; q < 4; q++) {
      sums[q] = add(sums[q], term);
      term = multiply(term, xi);
    }
    sums[4] = add(sums[4], subtract(term, divide(xi, scale(add(xi, complex(largest)), alpha))));
  }
  const moments = sums.map((sum) => scale(sum, -STEP));
  moments[4] = add(moments[4], complex(Math.log(largest) / alpha));
  return moments;
}

/** Continues five moments to `count`, by α0 ρ⁵ = β0 ρ − γ. */
function continueMoments({ alpha, beta, gamma }: Medium, first: Complex[], count: number): Complex[] {
  const moments = [...first];
  for (let q = 5; q < count; q++) {
    moments.push(scale(subtract(multiply(beta, moments[q - 4]), scale(moments[q - 5], gamma)), 1 / alpha));
  }
  return moments;
}

/**
 * factor · Σ_j c_j K0(−ρ_j r), from the moments of c_j. With a_n = −a_(n−2)/n² and a_0 = a_1 = 1,
 * K0(z) = (2/π) [Σ_odd a_n zⁿ − Σ_even a_n zⁿ (ln(z/2) + γ_E − 1 − ½ − … − 2/n)].
 */
function struveSeries(factor: number, plain: Complex[], logarithmic: Complex[], terms: number): LogSeries {
  const series: LogSeries = { smooth: [], log: [] };
  const weights = [(-2 * factor) / Math.PI, (-2 * factor) / Math.PI];
  let constant = EULER_GAMMA - Math.LN2;
  for (let n = 0; n < terms; n++) {
    const weight = weights[n % 2];
    weights[n % 2] /= -((n + 2) ** 2);
    if (n % 2 === 1) {
      series.smooth.push(scale(plain[n], weight));
      series.log.push(complex(0));
    } else {
      series.smooth.push(scale(add(logarithmic[n], scale(plain[n], constant)), weight));
      series.log.push(scale(plain[n], weight));
      constant -= 2 / (n + 2);
    }
  }
  return series;
}

/** The first `terms` powers of r in G_S and G_φ, in the medium's own units. */
export function greenSeries(medium: Medium, terms: number): { G: LogSeries; Gphi: LogSeries } {
  const firstMoments = [0, 0, 0, 0, 1 / medium.alpha].map((value) => complex(value));
  const plain = continueMoments(medium, firstMoments, terms + 2);
  const logarithmic = continueMoments(medium, firstLogMoments(medium), terms + 2);
  return {
    G: struveSeries(1 / 2, plain.slice(2), logarithmic.slice(2), terms),
    Gphi: struveSeries(1 / 4, plain.slice(1), logarithmic.slice(1), terms),
  };
}

/** r^(−drop) · r df/dr, less its negative powers of r. */
function lower({ smooth, log }: LogSeries, drop: number): LogSeries {
  return {
    smooth: smooth.map((value, n) => add(scale(value, n), log[n])).slice(drop),
    log: log.map((value, n) => scale(value, n)).slice(drop),
  };
}

/** df/dr, less the pole log[0]/r. */
export function seriesSlope(series: LogSeries): LogSeries {
  return lower(series, 1);
}

/** Δf = r⁻² (r d/dr)² f for r > 0, where f has no term in r¹. */
export function seriesLaplacian(series: LogSeries): LogSeries {
  return lower(lower(series, 0), 2);
}

/** f(r). At r = 0 the logarithm is left out. */
export function sumSeries({ smooth, log }: LogSeries, r: number): Complex {
  const logarithm = r > 0 ? Math.log(r) : 0;
  let re = 0;
  let im = 0;
  for (let n = smooth.length - 1; n >= 0; n--) {
    re = re * r + smooth[n].re + log[n].re * logarithm;
    im = im * r + smooth[n].im + log[n].im * logarithm;
  }
  return { re, im };
}
