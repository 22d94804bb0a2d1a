// Units are SI, angles are degrees anticlockwise from +x, and bell(d) = exp(−d²/2σ²).
import type { Box, Interval } from '../grid.js';

/** In metres. */
export type Point = readonly [x: number, y: number];

/** Exactly one of these. */
export interface Wave {
  /** In rad/s. */
  readonly omega?: number;
  /** In s. */
  readonly period?: number;
  /** In Hz. */
  readonly frequency?: number;
  /** In rad/m, in the undamped background ice. */
  readonly wavenumber?: number;
}

interface Bell {
  /** σ, in m. */
  readonly sigma: number;
  /** In m. A negative height thins the ice. */
  readonly height: number;
}

/** Adds height · bell(distance to (x, y)). */
export interface GaussianFeature extends Bell {
  readonly type: 'gaussian';
  readonly x: number;
  readonly y: number;
}

/** Adds height · ½(1 + sin(2πx/period)) over a rectangle with soft edges. */
export interface RollsFeature extends Box {
  readonly type: 'rolls';
  /** From trough to crest, in m. */
  readonly height: number;
  /** From crest to crest, in m. */
  readonly period: number;
  /** Each edge rises as ½ erf(steepness · distance). In 1/m. */
  readonly steepness: number;
}

/** Adds count × count Gaussians, centred on the origin, with heights drawn from (−height, height). */
export interface RandomFeature extends Bell {
  readonly type: 'random';
  readonly count: number;
  /** The distance between neighbours, in m. */
  readonly pitch: number;
  readonly seed: number;
}

/** Adds height/(σ√2π) · ∫ bell ds along a polyline, so a long straight ridge adds `height`. */
export interface RidgeFeature extends Bell {
  readonly type: 'ridge';
  readonly points: readonly Point[];
}

/** A ridge along (−a t³ cos t, a t³ sin t). */
export interface SpiralFeature extends Bell {
  readonly type: 'spiral';
  /** In m. */
  readonly a: number;
  /** In radians. */
  readonly t: Interval;
}

export type Feature = GaussianFeature | RollsFeature | RandomFeature | RidgeFeature | SpiralFeature;

/** A measured thickness map. Coordinates are the file's own, in metres; longitude and latitude are projected. */
export interface MapSettings {
  /** Relative to the problem file. */
  readonly file: string;
  readonly variable?: string;
  /** In m, or in degrees on a map of longitude and latitude. */
  readonly crop?: Box;
  /** The smoothing Gaussian's standard deviation, in m. Default: 1.5 map cells. */
  readonly smoothing?: number;
  /** The distance outside the crop over which the map blends into the background, in m. */
  readonly taper?: number;
  /** The size of a cell, in m, for a file without coordinates. */
  readonly spacing?: number;
  /** Of the values: m, km, cm, mm or ft. Default: the file's, else m. */
  readonly units?: string;
  /** The values of another variable that mark floating ice. Default: by the flag meanings of `mask`. */
  readonly mask?: { readonly variable: string; readonly keep: readonly number[] };
  /** Freeboard and draft convert by hydrostatic balance. Default: `thickness`. */
  readonly kind?: 'thickness' | 'freeboard' | 'draft';
  /** Which map to take along a further dimension such as time, from 0. */
  readonly index?: number;
}

export interface IceSettings {
  /** H0, in m. With a map it defaults to the median along the crop's edge. */
  readonly thickness?: number;
  /** In Pa. Default: 7e9. */
  readonly youngsModulus?: number;
  /** Default: 0.33. */
  readonly poissonRatio?: number;
  /** In kg/m³. Default: 917. */
  readonly density?: number;
  /** b, in Pa·s/m: adds iωb to β. Default: 0. */
  readonly damping?: number;
  readonly features?: readonly Feature[];
  readonly map?: MapSettings;
}

export interface WaterSettings {
  /** In kg/m³. Default: 1025. */
  readonly density?: number;
  /** In m/s². Default: 9.8. */
  readonly gravity?: number;
}

/** The incident surface potential amplitude · exp(ik(x cos θ + y sin θ)), with x and y taken from `origin`. */
export interface PlaneForcing {
  readonly type?: 'plane';
  /** θ, the way it travels. Default: 0. */
  readonly direction?: number;
  /** In m²/s. Default: 1. */
  readonly amplitude?: number;
  /** Where it has this amplitude and zero phase. Default: [0, 0]. */
  readonly origin?: Point;
}

/** No incident wave: the right-hand side f is amplitude · bell(distance to (x, y)). */
export interface GaussianForcing {
  readonly type: 'gaussian';
  readonly x: number;
  readonly y: number;
  readonly sigma: number;
  /** In Pa/s. Default: 1. */
  readonly amplitude?: number;
}

export type Forcing = PlaneForcing | GaussianForcing;

/** The grid covers at least `x` by `y`, and has a node at their starts. What is left out is chosen. */
export interface GridSettings extends Partial<Box> {
  /** In m. */
  readonly spacing?: number;
}

export interface SolverSettings {
  /** The relative error in the fields that an automatic grid aims for. Default: 1e-6. */
  readonly accuracy?: number;
  /** The relative residual to reach, in float64. Default: the lesser of 1e-8 and accuracy/100. */
  readonly tolerance?: number;
  /** Default: `spectral`. */
  readonly quadrature?: 'zeta' | 'spectral';
  /** Default: `auto`. */
  readonly preconditioner?: 'none' | 'diagonal' | 'sparse' | 'auto';
  readonly maxIterations?: number;
  /** The Krylov steps between restarts. Default: as many as the memory allows. */
  readonly restart?: number;
}

/** What a problem file holds. Units are SI, and angles are degrees anticlockwise from +x. */
export interface Problem {
  readonly $schema?: string;
  readonly description?: string;
  readonly wave: Wave;
  readonly ice: IceSettings;
  readonly water?: WaterSettings;
  /** Default: a plane wave along +x. */
  readonly forcing?: Forcing;
  readonly grid?: GridSettings;
  readonly solver?: SolverSettings;
  /** Where to report the fields, on or off the grid's nodes. */
  readonly probes?: readonly Point[];
}

/** T with every key present, but for the `Open` ones. */
type Filled<T, Open extends keyof T = never> = Required<Omit<T, Open>> & Pick<T, Open>;

/** A valid problem, with every default that needs neither a map nor a grid filled in. */
export interface CheckedProblem extends Problem {
  readonly ice: Filled<IceSettings, 'thickness' | 'map'>;
  readonly water: Filled<WaterSettings>;
  readonly forcing: Filled<PlaneForcing, 'origin'> | Filled<GaussianForcing>;
  readonly grid: GridSettings;
  readonly solver: Filled<SolverSettings, 'maxIterations' | 'restart'>;
  readonly probes: readonly Point[];
}
