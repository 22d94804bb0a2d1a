import { TERMS, type Coefficients, type Term } from '../../host/equation.js';
import { complex, exp, multiply, scale, timesI, type Complex } from '../../host/math/complex.js';
import { InputError } from '../errors.js';
import { boxOf, type Box, type Grid } from '../grid.js';
import type { CheckedProblem } from '../problem/schema.js';
import type { Physics } from './physics.js';

/** φ and ∂φ/∂z at one point. */
export interface SurfaceValue {
  readonly potential: Complex;
  readonly velocity: Complex;
}

/** φ and ∂φ/∂z at a grid's nodes, complex. */
export interface SurfaceField {
  readonly potential: Float64Array;
  readonly velocity: Float64Array;
}

/** A load that the grid has to cover and resolve. */
export interface Load {
  /** The box outside which it is under `fraction` of its peak. */
  support(fraction: number): Box;
  /** Its spectrum at this wavenumber, over its peak. */
  spectrum(wavenumber: number): number;
}

/** What drives the ice: an incident wave, or a load. */
export interface Excitation {
  readonly loads: readonly Load[];
  /** Adds its part of f. */
  addRightHandSide(rhs: Float64Array, grid: Grid, coefficients: Coefficients): void;
  addIncident(field: SurfaceField, grid: Grid): void;
  incidentAt(x: number, y: number): SurfaceValue;
}

type Forcing = CheckedProblem['forcing'];

export function excitationOf(forcing: Forcing, physics: Physics): Excitation {
  return forcing.type === 'plane' ? planeWave(forcing, physics) : gaussianLoad(forcing);
}

const ZERO = complex(0);
/** A damped wave may grow or decay by at most e to this power between its origin and where it is needed. */
const GREATEST_EXPONENT = 200;

function planeWave(forcing: Extract<Forcing, { type: 'plane' }>, { wavenumber: k }: Physics): Excitation {
  const angle = (forcing.direction * Math.PI) / 180;
  const [ikx, iky] = [timesI(scale(k, Math.cos(angle))), timesI(scale(k, Math.sin(angle)))];
  const [originX, originY] = forcing.origin ?? [0, 0];
  const amplitude = complex(forcing.amplitude);
  const w = multiply(k, amplitude);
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
    loads: [],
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
    incidentAt(x, y) {
      checkRange({ x: [x, x], y: [y, y] });
      const phase = multiply(alongX(x), alongY(y));
      return { potential: multiply(amplitude, phase), velocity: multiply(w, phase) };
    },
  };
}

/** Row j of a real or a complex field, without a copy. */
function rowOf(values: Float64Array, j: number, { ny }: Grid): Float64Array {
  const width = values.length / ny;
  return values.subarray(j * width, (j + 1) * width);
}

/** sum += factor · values, where `values` is complex if it is as long as `sum`, and real otherwise. */
function addProduct(sum: Float64Array, values: Float64Array, { re, im }: Complex): void {
  const isComplex = values.length === sum.length;
  for (let at = 0; at < sum.length; at += 2) {
    const real = values[isComplex ? at : at >> 1];
    const imaginary = isComplex ? values[at + 1] : 0;
    sum[at] += real * re - imaginary * im;
    sum[at + 1] += real * im + imaginary * re;
  }
}

function gaussianLoad({ x, y, sigma, amplitude }: Extract<Forcing, { type: 'gaussian' }>): Excitation {
  const bell = (distance: number): number => Math.exp(-0.5 * (distance / sigma) ** 2);
  const load: Load = {
    support(fraction) {
      const reach = sigma * Math.sqrt(-2 * Math.log(fraction));
      return { x: [x - reach, x + reach], y: [y - reach, y + reach] };
    },
    spectrum: (wavenumber) => bell(wavenumber * sigma * sigma),
  };
  return {
    loads: [load],
    addRightHandSide(rhs, { x0, y0, nx, ny, spacing }) {
      const row = Float64Array.from({ length: nx }, (_, i) => bell(x0 + i * spacing - x));
      for (let j = 0; j < ny; j++) {
        const height = amplitude * bell(y0 + j * spacing - y);
        if (height !== 0) for (let i = 0; i < nx; i++) rhs[2 * (j * nx + i)] += height * row[i];
      }
    },
    addIncident: () => undefined,
    incidentAt: () => ({ potential: ZERO, velocity: ZERO }),
  };
}
