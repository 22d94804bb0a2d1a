import type { Result } from '../../src/index.js';

/** Values at the grid's nodes, each to be multiplied by `factor`. */
export interface Samples {
  readonly values: Float64Array;
  /** 2 where real and imaginary parts interleave. */
  readonly stride: 1 | 2;
  readonly factor: readonly [re: number, im: number];
}

export interface Quantity {
  readonly label: string;
  readonly unit: string;
  /** Whether it goes as exp(−iωt), and so has a phase. */
  readonly oscillates: boolean;
  readonly hasScatteredPart: boolean;
  samples(result: Result, scattered: boolean): Samples;
}

const complex = (values: Float64Array): Samples => ({ values, stride: 2, factor: [1, 0] });
const velocity = ({ fields }: Result, scattered: boolean): Samples =>
  complex(scattered ? fields.scatteredVelocity : fields.velocity);
const wave = { oscillates: true, hasScatteredPart: true };

const TABLE = {
  thickness: {
    label: 'Thickness',
    unit: 'm',
    oscillates: false,
    hasScatteredPart: false,
    samples: ({ fields }) => ({ values: fields.thickness, stride: 1, factor: [1, 0] }),
  },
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
  density: {
    label: 'Density μ',
    unit: 'Pa/s',
    oscillates: true,
    hasScatteredPart: false,
    samples: ({ fields }) => complex(fields.density),
  },
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof TABLE;
/** Everything that can be shown. A new row needs no other change in the views. */
export const QUANTITIES: Readonly<Record<QuantityName, Quantity>> = TABLE;
