import type { Interval } from '../../src/grid.js';
import type { Fields, Result } from '../../src/index.js';

/** Values at the grid's nodes, each to be multiplied by `factor`. */
export interface Samples {
  readonly values: Float64Array;
  /** 2 where real and imaginary parts interleave. */
  readonly stride: 1 | 2;
  readonly factor: readonly [re: number, im: number];
  /** Of the colours, for a real field. Default: that of the values. */
  readonly range?: Interval;
}

export interface Quantity {
  readonly label: string;
  readonly unit: string;
  /** Whether it goes as exp(−iωt), and so has a phase. */
  readonly oscillates: boolean;
  readonly hasScatteredPart: boolean;
  /** Whether the colours jump at the middle of the range. */
  readonly threshold?: boolean;
  samples(result: Result, scattered: boolean): Samples;
}

const complex = (values: Float64Array): Samples => ({ values, stride: 2, factor: [1, 0] });
const velocity = ({ fields }: Result, scattered: boolean): Samples =>
  complex(scattered ? fields.scatteredVelocity : fields.velocity);
const wave = { oscillates: true, hasScatteredPart: true };

/** For a problem that gives none. */
export const DEFAULT_BREAKING_STRAIN = 1e-4;

/** A field that the result holds as a total alone. */
function stored(
  key: Exclude<keyof Fields, 'grid' | 'broken'>,
  label: string,
  unit: string,
  oscillates = true,
): Quantity {
  const stride = oscillates ? 2 : 1;
  const samples = ({ fields }: Result): Samples => ({ values: fields[key], stride, factor: [1, 0] });
  return { label, unit, oscillates, hasScatteredPart: false, samples };
}

const TABLE = {
  thickness: stored('thickness', 'Thickness', 'm', false),
  elevation: {
    ...wave,
    label: 'Elevation',
    unit: 'm',
    // η = (i/ω) ∂φ/∂z
    samples: (result, scattered) => ({ ...velocity(result, scattered), factor: [0, 1 / result.omega] }),
  },
  potential: {
    ...wave,
    label: 'Potential',
    unit: 'm²/s',
    samples: ({ fields }, scattered) => complex(scattered ? fields.scatteredPotential : fields.potential),
  },
  velocity: { ...wave, label: 'Velocity', unit: 'm/s', samples: velocity },
  density: stored('density', 'Density μ', 'Pa/s'),
  slopeX: stored('slopeX', 'Slope along x', 'm/m'),
  slopeY: stored('slopeY', 'Slope along y', 'm/m'),
  acceleration: stored('acceleration', 'Acceleration', 'm/s²'),
  pressure: stored('pressure', 'Water pressure', 'Pa'),
  momentXX: stored('momentXX', 'Moment xx', 'N'),
  momentYY: stored('momentYY', 'Moment yy', 'N'),
  momentXY: stored('momentXY', 'Moment xy', 'N'),
  strain: stored('strain', 'Strain', 'm/m', false),
  stress: stored('stress', 'Stress', 'Pa', false),
  breaking: {
    label: 'Where the ice breaks',
    unit: '× limit',
    oscillates: false,
    hasScatteredPart: false,
    threshold: true,
    samples: ({ fields, problem }) => ({
      values: fields.strain,
      stride: 1,
      factor: [1 / (problem.ice.breakingStrain ?? DEFAULT_BREAKING_STRAIN), 0],
      range: [0, 2],
    }),
  },
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof TABLE;
/** Everything that can be shown. A new row needs no other change in the views. */
export const QUANTITIES: Readonly<Record<QuantityName, Quantity>> = TABLE;
