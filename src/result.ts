import type { Grid } from './grid.js';
import type { Projection } from './io/raster.js';
import type { Problem } from './problem/schema.js';

export type ComplexPair = readonly [re: number, im: number];

/** Why the iteration ended. */
export type StopReason = 'converged' | 'maxIterations' | 'stalled';

/** Fields are totals unless named scattered. */
export interface Probe {
  readonly x: number;
  readonly y: number;
  /** φ, in m²/s. */
  readonly potential: ComplexPair;
  /** ∂φ/∂z, in m/s. */
  readonly velocity: ComplexPair;
  readonly scatteredPotential: ComplexPair;
}

/** Power over the incident power per metre of crest, in metres. */
export interface EnergyWidths {
  readonly scattered: number;
  readonly absorbed: number;
  readonly extinguished: number;
}

/** What `flexwave solve --json` prints. */
export interface Summary {
  readonly converged: boolean;
  readonly stopReason: StopReason;
  /** Krylov steps, over every grid and refinement round. */
  readonly iterations: number;
  /** The relative residual of the integral equation, in float64. */
  readonly residual: number;
  /** The estimated relative error that the grid and the iteration leave in the fields. */
  readonly errorEstimate: number;
  /** In rad/s. */
  readonly omega: number;
  /** In the background ice, in rad/m. */
  readonly wavenumber: ComplexPair;
  readonly backgroundThickness: number;
  readonly backend: 'webgpu' | 'cpu';
  /** The adapter or the CPU threads in use and, under `auto`, why. */
  readonly device: string;
  readonly quadrature: 'zeta' | 'spectral';
  readonly preconditioner: 'none' | 'diagonal' | 'sparse';
  readonly grid: Grid;
  readonly seconds: { readonly setup: number; readonly solve: number; readonly total: number };
  readonly probes: readonly Probe[];
  /** For a plane wave in undamped background ice. */
  readonly energy?: EnergyWidths;
  /** What was done to the input, such as how much smoothing changed a map. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Values at the nodes of `grid`, x fastest. All but `thickness` interleave real and imaginary parts. */
export interface Fields {
  readonly grid: Grid;
  /** In m. */
  readonly thickness: Float64Array;
  readonly potential: Float64Array;
  readonly velocity: Float64Array;
  readonly scatteredPotential: Float64Array;
  readonly scatteredVelocity: Float64Array;
  /** μ, the integral equation's unknown, in Pa/s. */
  readonly density: Float64Array;
}

export interface Result extends Summary {
  readonly fields: Fields;
  /** The problem with its defaults and its grid filled in: solving it repeats the run. */
  readonly problem: Problem;
  /** The thickness map's, where it has one. */
  readonly projection?: Projection;
}

export interface Progress {
  readonly stage: 'setup' | 'solve' | 'fields';
  readonly iterations: number;
  /** The latest relative residual: 1 before the first step. */
  readonly residual: number;
  readonly tolerance: number;
}

/** The part of a result that is small enough to print. */
export function summaryOf(result: Result): Summary {
  const { fields: _fields, problem: _problem, projection: _projection, ...summary } = result;
  return summary;
}
