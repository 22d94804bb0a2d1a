import type { ThreadPool } from '../../../host/cpu/threads.js';
import { dispersionSlope } from '../../../host/kernels/dispersion.js';
import { add, complex, exp, multiply, scale, type Complex } from '../../../host/math/complex.js';
import type { Grid } from '../../grid.js';
import type { FarField } from '../../result.js';
import type { Excitation } from '../../solve/excitation.js';
import type { Physics } from '../../solve/physics.js';
import { Spectrum } from './spectrum.js';

const turn = (angle: number): Complex => exp(complex(0, angle));

/**
 * The outgoing wave φ → A(θ) exp(ikr)/√r in undamped background ice. The pole of φ̂ = μ̂/p at k gives
 * A(θ) = exp(iπ/4) √(k/2π) μ̂(k cos θ, k sin θ)/p′(k), where a point load adds its strength to μ.
 */
export class Pattern {
  /** k, in rad/m. */
  readonly wavenumber: number;
  /** p′(k). */
  readonly slope: number;
  /** Equally spaced directions that integrate |A|² of the grid's density to rounding. */
  readonly resolution: number;
  private readonly spectrum: Spectrum;

  constructor(
    pool: ThreadPool,
    { medium, wavenumber }: Physics,
    grid: Grid,
    density: Float64Array,
    private readonly points: Excitation['points'],
  ) {
    this.wavenumber = wavenumber.re;
    this.slope = dispersionSlope(medium, wavenumber).re;
    this.spectrum = new Spectrum(pool, grid, density, wavenumber.re);
    // The harmonics of |A|² die away past k times the diameter, as J_n does.
    const size = wavenumber.re * grid.spacing * Math.hypot(grid.nx, grid.ny);
    this.resolution = Math.ceil(size + 12 * Math.cbrt(size) + 8);
  }

  /** The point that `about` measures r from, in m. */
  get centre(): readonly [x: number, y: number] {
    return this.spectrum.centre;
  }

  /** A(θ), for θ in radians, with r measured from the centre. */
  about(angle: number): Complex {
    const { wavenumber: k, slope, spectrum } = this;
    const [kx, ky] = [k * Math.cos(angle), k * Math.sin(angle)];
    const [centreX, centreY] = spectrum.centre;
    const source = this.points.reduce(
      (sum, { x, y, strength }) =>
        add(sum, multiply(strength, turn(-kx * (x - centreX) - ky * (y - centreY)))),
      spectrum.at(kx, ky),
    );
    return multiply(source, scale(turn(Math.PI / 4), Math.sqrt(k / (2 * Math.PI)) / slope));
  }

  /** A(θ) in so many directions from θ = 0, with r measured from the origin of the coordinates. */
  sample(count: number): FarField {
    const [centreX, centreY] = this.centre;
    const direction = Float64Array.from({ length: count }, (_, i) => (360 * i) / count);
    const amplitude = new Float64Array(2 * count);
    for (let i = 0; i < count; i++) {
      const angle = (2 * Math.PI * i) / count;
      const lead = centreX * Math.cos(angle) + centreY * Math.sin(angle);
      const { re, im } = multiply(this.about(angle), turn(-this.wavenumber * lead));
      amplitude.set([re, im], 2 * i);
    }
    return { direction, amplitude };
  }
}
