import { dispersionSlope } from '../host/kernels/dispersion.js';
import { lift } from '../host/kernels/symbol.js';
import { add, complex, divide, multiply } from '../host/math/complex.js';
import { InputError } from './errors.js';
import { checkProblem } from './problem/schema.js';
import type { IceSettings, WaterSettings } from './problem/types.js';
import type { ComplexPair } from './result.js';
import { Physics } from './solve/physics.js';

/** Uniform ice on water. The keys and their defaults are a problem's. */
export interface DispersionSettings {
  readonly ice: Pick<IceSettings, 'youngsModulus' | 'poissonRatio' | 'density' | 'damping'> & {
    /** In m. */
    readonly thickness: number;
  };
  readonly water?: WaterSettings;
  /** In s. */
  readonly periods: readonly number[];
}

/** The travelling wave at one period. */
export interface DispersionPoint {
  /** In s. */
  readonly period: number;
  /** ω, in rad/s. */
  readonly omega: number;
  /** k, in rad/m. */
  readonly wavenumber: ComplexPair;
  /** 2π/Re k, in m. */
  readonly wavelength: number;
  /** ω/Re k, in m/s. */
  readonly phaseSpeed: number;
  /** dω/d(Re k), in m/s. */
  readonly groupSpeed: number;
  /** Im k, in 1/m: the amplitude falls as exp(−attenuation · distance). */
  readonly attenuation: number;
}

/** On p(k, ω) = 0, dk/dω = ((2ρ_i H ω + ib) t(k) + 2ρ_w ω)/p′(k). */
function groupSpeed({ problem: { ice, water }, thickness, omega, medium, wavenumber }: Physics): number {
  const plate = multiply(complex(2 * ice.density * thickness * omega, ice.damping), lift(medium, wavenumber));
  return 1 / divide(add(plate, complex(2 * water.density * omega)), dispersionSlope(medium, wavenumber)).re;
}

/** The wave that travels in uniform ice, at each period in turn. Bad input throws an `InputError`. */
export function dispersion({ periods, ...settings }: DispersionSettings): DispersionPoint[] {
  const problem = checkProblem({ ...settings, wave: { period: 1 } });
  const { thickness } = problem.ice;
  if (thickness === undefined) throw new InputError('dispersion needs ice.thickness, in m.');
  const given: unknown = periods;
  if (!Array.isArray(given) || !given.every((period) => Number.isFinite(period) && period > 0))
    throw new InputError('periods must be a list of positive numbers, in s.');
  return periods.map((period) => {
    const physics = new Physics({ ...problem, wave: { period } }, thickness);
    const { omega, wavenumber: k } = physics;
    return {
      period,
      omega,
      wavenumber: [k.re, k.im],
      wavelength: (2 * Math.PI) / k.re,
      phaseSpeed: omega / k.re,
      groupSpeed: groupSpeed(physics),
      attenuation: k.im,
    };
  });
}
