import type { Contrast, Jet } from '../../host/coefficients.js';
import type { Medium } from '../../host/equation.js';
import { wavenumber } from '../../host/kernels/dispersion.js';
import { abs, complex, type Complex } from '../../host/math/complex.js';
import { InputError } from '../errors.js';
import type { CheckedProblem } from '../problem/schema.js';

/** The ice's and the water's properties at one frequency, in SI units. */
export class Physics {
  /** ω, in rad/s. */
  readonly omega: number;
  /** The background. */
  readonly medium: Medium;
  /** k, in the background. */
  readonly wavenumber: Complex;

  constructor(
    readonly problem: CheckedProblem,
    /** H0, in m. */
    readonly thickness: number,
  ) {
    this.omega = this.angularFrequency();
    this.medium = this.mediumAt(thickness);
    const { alpha, beta, gamma } = this.medium;
    if (
      ![alpha, -gamma, 1 + Math.abs(beta.re), 1 + beta.im].every((value) => value > 1e-60 && value < 1e60)
    ) {
      throw new InputError(
        'The wave, ice and water give numbers far out of range. Check that they are in SI units.',
      );
    }
    this.wavenumber = wavenumber(this.medium);
  }

  /** α0 |k|⁴ + ρ_w g, the force that resists a unit of the background's wave, in Pa/m. */
  get restoring(): number {
    const { density, gravity } = this.problem.water;
    return this.medium.alpha * abs(this.wavenumber) ** 4 + density * gravity;
  }

  /** α = E H³/(12(1 − ν²)), in N·m. */
  rigidity(thickness: number): number {
    const { youngsModulus, poissonRatio } = this.problem.ice;
    return (youngsModulus * thickness ** 3) / (12 * (1 - poissonRatio ** 2));
  }

  /** β = ρ_i H ω² − ρ_w g + iωb and γ = −ρ_w ω², for uniform ice of this thickness. */
  mediumAt(thickness: number): Medium {
    const { ice, water } = this.problem;
    const { omega } = this;
    return {
      alpha: this.rigidity(thickness),
      beta: complex(
        ice.density * thickness * omega ** 2 - water.density * water.gravity,
        omega * ice.damping,
      ),
      gamma: -water.density * omega ** 2,
      ...(water.depth !== undefined && { depth: water.depth }),
    };
  }

  /** Turns H − H0, in place, into α − α0, and gives β − β0 beside it. */
  contrastOf(jet: Jet): Contrast {
    const { value, dx, dy, dxx, dxy, dyy } = jet;
    const beta = new Float64Array(2 * value.length);
    const stiffness = this.rigidity(1);
    const inertia = this.problem.ice.density * this.omega ** 2;
    const background = this.thickness;
    for (let i = 0; i < value.length; i++) {
      const thickness = background + value[i];
      const first = 3 * stiffness * thickness * thickness;
      const second = 6 * stiffness * thickness;
      beta[2 * i] = inertia * value[i];
      value[i] *= stiffness * (thickness * (thickness + background) + background * background);
      dxx[i] = first * dxx[i] + second * dx[i] * dx[i];
      dxy[i] = first * dxy[i] + second * dx[i] * dy[i];
      dyy[i] = first * dyy[i] + second * dy[i] * dy[i];
      dx[i] *= first;
      dy[i] *= first;
    }
    return { alpha: jet, beta };
  }

  private angularFrequency(): number {
    const { wave, ice, water } = this.problem;
    if (wave.omega !== undefined) return wave.omega;
    if (wave.period !== undefined) return (2 * Math.PI) / wave.period;
    if (wave.frequency !== undefined) return 2 * Math.PI * wave.frequency;
    // p(k) = 0 is linear in ω².
    const k = wave.wavenumber ?? NaN;
    const restoring = this.rigidity(this.thickness) * k ** 4 + water.density * water.gravity;
    const lift = k * Math.tanh(k * (water.depth ?? Infinity));
    return Math.sqrt((restoring * lift) / (ice.density * this.thickness * lift + water.density));
  }
}
