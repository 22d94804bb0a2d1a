import { TERMS, type Term } from '../../host/equation.js';
import { depthFactor, lift } from '../../host/kernels/symbol.js';
import { complex, divide, exp, multiply, scale, timesI, type Complex } from '../../host/math/complex.js';
import { InputError } from '../errors.js';
import { boxOf, type Box, type Grid } from '../grid.js';
import type { PlaneForcing } from '../problem/types.js';
import type { Excitation } from '../solve/excitation.js';
import type { Physics } from '../solve/physics.js';
import { addProduct, rowOf } from './rows.js';

/** A damped wave may grow or decay by at most e to this power between its origin and where it is needed. */
const GREATEST_EXPONENT = 200;

/** φ = A exp(ik(x cos θ + y sin θ)) at the surface, where w = t(k) φ. An elevation η = (i/ω) w sets A = −iωη/t(k). */
export function planeWave(forcing: PlaneForcing, physics: Physics): Partial<Excitation> {
  const { wavenumber: k, medium, omega } = physics;
  const { direction = 0, origin: [originX, originY] = [0, 0], elevation } = forcing;
  const angle = (direction * Math.PI) / 180;
  const [ikx, iky] = [timesI(scale(k, Math.cos(angle))), timesI(scale(k, Math.sin(angle)))];
  const surfaceLift = lift(medium, k);
  const amplitude =
    elevation === undefined
      ? complex(forcing.amplitude ?? 1)
      : divide(complex(0, -omega * elevation), surfaceLift);
  const w = multiply(surfaceLift, amplitude);
  const laplacian = scale(multiply(multiply(k, k), w), -1);
  const terms: Record<Term, Complex> = {
    w,
    phi: amplitude,
    xx: multiply(multiply(ikx, ikx), w),
    yy: multiply(multiply(iky, iky), w),
    xy: multiply(multiply(ikx, iky), w),
    lapX: multiply(ikx, laplacian),
    lapY: multiply(iky, laplacian),
  };
  const alongX = (x: number): Complex => exp(scale(ikx, x - originX));
  const alongY = (y: number): Complex => exp(scale(iky, y - originY));

  const checkRange = ({ x, y }: Box): void => {
    const reach = (rate: Complex, ends: readonly number[], origin: number): number =>
      Math.max(...ends.map((end) => Math.abs(rate.re * (end - origin))));
    if (reach(ikx, x, originX) + reach(iky, y, originY) < GREATEST_EXPONENT) return;
    throw new InputError(
      `The damped plane wave changes by a factor of e every ${(1 / k.im).toPrecision(3)} m, and leaves the range of ` +
        `numbers between (${originX}, ${originY}) and the ice. Set forcing.origin to a point near the ice, such as ` +
        `[${x[0]}, ${y[0]}], or lower ice.damping.`,
    );
  };

  /** Calls `visit` with the wave's phase factors along each row. */
  const eachRow = (grid: Grid, visit: (row: number, phases: Float64Array) => void): void => {
    checkRange(boxOf(grid));
    const [first, phases] = [new Float64Array(2 * grid.nx), new Float64Array(2 * grid.nx)];
    for (let i = 0; i < grid.nx; i++) {
      const { re, im } = alongX(grid.x0 + i * grid.spacing);
      first.set([re, im], 2 * i);
    }
    for (let j = 0; j < grid.ny; j++) {
      addProduct(phases.fill(0), first, alongY(grid.y0 + j * grid.spacing));
      visit(j, phases);
    }
  };

  return {
    plane: { direction, amplitude: multiply(amplitude, multiply(alongX(0), alongY(0))) },
    addRightHandSide(rhs, grid, coefficients) {
      const sum = new Float64Array(2 * grid.nx);
      eachRow(grid, (j, phases) => {
        sum.fill(0);
        for (const term of TERMS) addProduct(sum, rowOf(coefficients[term], j, grid), terms[term]);
        const row = rowOf(rhs, j, grid);
        for (let at = 0; at < row.length; at += 2) {
          row[at] -= sum[at] * phases[at] - sum[at + 1] * phases[at + 1];
          row[at + 1] -= sum[at] * phases[at + 1] + sum[at + 1] * phases[at];
        }
      });
    },
    addIncident({ potential, velocity }, grid) {
      eachRow(grid, (j, phases) => {
        addProduct(rowOf(potential, j, grid), phases, amplitude);
        addProduct(rowOf(velocity, j, grid), phases, w);
      });
    },
    addIncidentJet(jet, grid) {
      const [wx, wy] = [multiply(ikx, w), multiply(iky, w)];
      const factors = { potential: amplitude, w, wx, wy, wxx: terms.xx, wxy: terms.xy, wyy: terms.yy };
      const names = Object.keys(factors) as (keyof typeof factors)[];
      eachRow(grid, (j, phases) => {
        for (const name of names) addProduct(rowOf(jet[name], j, grid), phases, factors[name]);
      });
    },
    incidentAt(x, y, z = 0) {
      checkRange({ x: [x, x], y: [y, y] });
      const surface = multiply(amplitude, multiply(alongX(x), alongY(y)));
      if (z === 0) return { potential: surface, velocity: multiply(surfaceLift, surface) };
      const potential = multiply(surface, depthFactor(medium, k, z));
      // ∂φ/∂z = k tanh k(z + d) φ: the lift of the water that lies under z.
      const below = medium.depth === undefined ? medium : { ...medium, depth: medium.depth + z };
      return { potential, velocity: multiply(lift(below, k), potential) };
    },
  };
}
