// The declarations name WebGPU's types, which a user's compiler would not otherwise know.
/// <reference types="@webgpu/types" preserve="true" />

/** The public names that are the same in Node and in a browser. */
export { CapacityError, DeviceError } from '../host/errors.js';
export { dispersion, type DispersionPoint, type DispersionSettings } from './dispersion.js';
export { InputError } from './errors.js';
export type { Grid } from './grid.js';
export { encode } from './io/write/encode.js';
export { examples } from './problem/examples.js';
export { parseProblem } from './problem/read.js';
export type { Feature, Forcing, Problem } from './problem/schema.js';
export type { GivenField } from './problem/types.js';
export type {
  ComplexPair,
  EnergyWidths,
  FarField,
  Fields,
  Peak,
  Probe,
  Progress,
  Result,
  Section,
  StopReason,
  Summary,
} from './result.js';
export type { BackendChoice, RunOptions, SolveOptions, Solver, SolverChanges } from './solve/options.js';
export type { Plan } from './solve/plan.js';
export type { Ensemble, Sea, Statistics, StatisticsOptions } from './sweep/statistics-types.js';
export type { Shard, SweepOptions, SweepRow, SweepValues, Vary } from './sweep/types.js';
