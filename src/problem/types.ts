// Units are SI, angles are degrees anticlockwise from +x, and bell(d) = exp(−d²/2σ²).
import type { Box, Grid, Interval } from '../grid.js';

/** In metres. */
export type Point = readonly [x: number, y: number];

/** In metres. With z < 0 it lies in the water. */
export type ProbePoint = readonly [x: number, y: number, z?: number];

/** What may vary from place to place. */
export type Property = 'thickness' | 'youngsModulus' | 'density' | 'damping';

/** A smooth function on a box, whose edge it reaches at its background value. For the library only. */
export interface FunctionField extends Box {
  /** A real value, or `[re, im]`. */
  readonly f: (x: number, y: number) => number | readonly [re: number, im: number];
  /** The size of its finest detail, as the σ of a Gaussian, in m. */
  readonly scale: number;
}

/** Samples of a smooth field, which reach the grid's edge at its background value. */
export interface GridField {
  readonly grid: Grid;
  /** One for each node, x fastest, or two for each where they are complex. */
  readonly values: Float64Array | readonly number[];
}

export type GivenField = FunctionField | GridField;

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

interface Varying {
  /** What `height` is added to, and whose unit it has. Default: `thickness`. */
  readonly property?: Property;
}

interface Bell extends Varying {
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
export interface RollsFeature extends Box, Varying {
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

/** A map of a material property, in its SI unit. It blends into the ice's own value of that property. */
export interface MaterialMapSettings extends Omit<MapSettings, 'units' | 'mask' | 'kind'> {
  readonly property: Exclude<Property, 'thickness'>;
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
  /** At most one for each property. */
  readonly materialMaps?: readonly MaterialMapSettings[];
  /** The surface strain past which the ice counts as broken. */
  readonly breakingStrain?: number;
  /** The whole flexural rigidity α, in N·m, in place of E H³/(12(1 − ν²)). */
  readonly alpha?: GivenField;
  /** The whole β, in Pa/m, in place of ρ_i H ω² − ρ_w g + iωb. */
  readonly beta?: GivenField;
}

export interface WaterSettings {
  /** In kg/m³. Default: 1025. */
  readonly density?: number;
  /** In m/s². Default: 9.8. */
  readonly gravity?: number;
  /** Of the water under the ice, in m. Default: infinite. */
  readonly depth?: number;
}

/** The incident surface potential amplitude · exp(ik(x cos θ + y sin θ)), with x and y taken from `origin`. */
export interface PlaneForcing {
  readonly type?: 'plane';
  /** θ, the way it travels. Default: 0. */
  readonly direction?: number;
  /** In m²/s. Default: 1. */
  readonly amplitude?: number;
  /** The ice's vertical amplitude, in m, in place of `amplitude`. */
  readonly elevation?: number;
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
  /** The peak downward load P, in Pa, in place of `amplitude`: f = iωP. */
  readonly pressure?: number;
}

/** A point load on the background ice, outside the varying region. */
export interface PointForcing {
  readonly type: 'point';
  readonly x: number;
  readonly y: number;
  /** Downward, in N. */
  readonly force: number;
}

/** Any right-hand side f, in Pa/s, that fades to zero at its edge. For the library only. */
export type CustomForcing = { readonly type: 'custom' } & GivenField;

export type Forcing = PlaneForcing | GaussianForcing | PointForcing | CustomForcing;

/** A vertical cut through the water. */
export interface SectionSettings {
  readonly from: Point;
  readonly to: Point;
  /** How far down it reaches, in m. */
  readonly depth?: number;
  /** In m. */
  readonly spacing?: number;
}

/** Answers that are computed only on request. */
export interface OutputSettings {
  /** A second grid for the fields, of any size and spacing. */
  readonly window?: Box & { readonly spacing?: number };
  readonly sections?: readonly SectionSettings[];
  /** The number of directions in the far-field pattern. */
  readonly farField?: number;
  /** Whether to measure the plate equation's residual by finite differences. */
  readonly plateResidual?: boolean;
}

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
  /** Default: a plane wave along +x. A list is summed. */
  readonly forcing?: Forcing | readonly Forcing[];
  readonly grid?: GridSettings;
  readonly solver?: SolverSettings;
  /** Where to report the fields, on or off the grid's nodes. */
  readonly probes?: readonly ProbePoint[];
  readonly output?: OutputSettings;
  /** What `flexwave sweep` varies where it has no `--vary`: the values of each key. A single solve ignores it. */
  readonly sweep?: Readonly<Record<string, readonly number[] | string>>;
}

/** T with every key present, but for the `Open` ones. */
type Filled<T, Open extends keyof T = never> = Required<Omit<T, Open>> & Pick<T, Open>;

/** It has `amplitude` unless it has `elevation` or `pressure`. */
export type CheckedForcing =
  Filled<PlaneForcing, 'origin' | 'amplitude' | 'elevation'> | GaussianForcing | PointForcing | CustomForcing;

/** A valid problem, with every default that needs neither a map nor a grid filled in. */
export interface CheckedProblem extends Problem {
  readonly ice: Filled<
    IceSettings,
    'thickness' | 'map' | 'materialMaps' | 'breakingStrain' | 'alpha' | 'beta'
  >;
  readonly water: Filled<WaterSettings, 'depth'>;
  readonly forcing: CheckedForcing | readonly CheckedForcing[];
  readonly grid: GridSettings;
  readonly solver: Filled<SolverSettings, 'maxIterations' | 'restart'>;
  readonly probes: readonly ProbePoint[];
}
