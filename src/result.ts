import type { Grid } from './grid.js';
import type { Projection } from './io/raster.js';
import type { Problem } from './problem/schema.js';

export type ComplexPair = readonly [re: number, im: number];

/** Why the iteration ended. */
export type StopReason = 'converged' | 'maxIterations' | 'stalled';

/** Fields are totals unless named scattered. In the water, the ice's quantities are those straight above. */
export interface Probe {
  readonly x: number;
  readonly y: number;
  /** Negative, for a point in the water: the height at which φ, ∂φ/∂z and the pressure are taken. */
  readonly z?: number;
  /** φ, in m²/s. */
  readonly potential: ComplexPair;
  /** ∂φ/∂z, in m/s. */
  readonly velocity: ComplexPair;
  readonly scatteredPotential: ComplexPair;
  /** η = (i/ω) ∂φ/∂z at the surface, upward, in m. */
  readonly elevation: ComplexPair;
  /** ∇η. */
  readonly slope: { readonly x: ComplexPair; readonly y: ComplexPair };
  /** −ω²η, upward, in m/s². */
  readonly acceleration: ComplexPair;
  /** The water's dynamic pressure iωρφ, in Pa. */
  readonly pressure: ComplexPair;
  /** Bending and twisting moments per metre, in N. Positive xx and yy stretch the top of the ice. */
  readonly moments: { readonly xx: ComplexPair; readonly yy: ComplexPair; readonly xy: ComplexPair };
  /** The greatest principal strain at the ice's surface over a cycle. */
  readonly strain: number;
  /** The greatest principal stress likewise, in Pa. */
  readonly stress: number;
}

/** The greatest strain on the solve's grid, found between its nodes, or under a point load, with the stress in that place. */
export interface Peak {
  readonly strain: number;
  /** In Pa. */
  readonly stress: number;
  readonly x: number;
  readonly y: number;
}

/** Power over the incident power per metre of crest, in metres. */
export interface EnergyWidths {
  readonly scattered: number;
  readonly absorbed: number;
  readonly extinguished: number;
  /** The relative amount by which scattered and absorbed together miss extinguished. */
  readonly imbalance: number;
}

export interface FarField {
  /** In degrees anticlockwise from +x. */
  readonly direction: Float64Array;
  /** Complex, with its parts interleaved. */
  readonly amplitude: Float64Array;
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
  readonly peak: Peak;
  /** With `ice.breakingStrain`: the area of the solve's grid where the strain passes it, in m². */
  readonly brokenArea?: number;
  /** With `output.plateResidual`: the plate equation's relative residual, by finite differences. */
  readonly plateResidual?: number;
  /** For a plane wave in undamped background ice. */
  readonly energy?: EnergyWidths;
  /** What was done to the input, such as how much smoothing changed a map. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Values at the nodes of `grid`, x fastest. All but `thickness`, `strain`, `stress` and `broken` interleave real and imaginary parts. */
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
  /** These have the meanings and units of a probe's. */
  readonly elevation: Float64Array;
  readonly slopeX: Float64Array;
  readonly slopeY: Float64Array;
  readonly acceleration: Float64Array;
  readonly pressure: Float64Array;
  readonly momentXX: Float64Array;
  readonly momentYY: Float64Array;
  readonly momentXY: Float64Array;
  readonly strain: Float64Array;
  readonly stress: Float64Array;
  /** With `ice.breakingStrain`: 1 where the strain passes it, and 0 elsewhere. */
  readonly broken?: Float64Array;
}

/** A vertical slice of the water under a line. Complex values run along the line fastest, then with `z`. */
export interface Section {
  /** Along the line from its start, in m. */
  readonly distance: Float64Array;
  /** The line's points. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Ascending, to 0 at the ice's underside. */
  readonly z: Float64Array;
  readonly potential: Float64Array;
  /** ∂φ/∂z. */
  readonly velocity: Float64Array;
  readonly pressure: Float64Array;
}

export interface Result extends Summary {
  readonly fields: Fields;
  /** On `output.window`. */
  readonly window?: Fields;
  /** One for each of `output.sections`. */
  readonly sections?: readonly Section[];
  /** Where the background ice is undamped. `output.farField` sets the number of directions. */
  readonly farField?: FarField;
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
  const {
    fields: _fields,
    window: _window,
    sections: _sections,
    farField: _farField,
    problem: _problem,
    projection: _projection,
    ...summary
  } = result;
  return summary;
}
