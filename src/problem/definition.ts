// The keys of a problem file, with their limits and defaults.
import * as z from 'zod/mini';
import { featureSchema } from './feature-schema.js';
import { described, interval, number, offset, point, positive, size, whole } from './values.js';

const MOST_FEATURES = 100_000;
const MOST_PROBES = 100_000;
const MOST_ITERATIONS = 1_000_000;

const wave = z
  .strictObject({
    omega: z.optional(positive('The angular frequency, in rad/s.')),
    period: z.optional(positive('The period, in s.')),
    frequency: z.optional(positive('The frequency, in Hz.')),
    wavenumber: z.optional(positive('The wavenumber in the undamped background ice, in rad/m.')),
  })
  .check(
    z.refine(
      (keys) => Object.values(keys).filter((value) => value !== undefined).length === 1,
      'must have exactly one of omega, period, frequency and wavenumber',
    ),
  );

const name = z.string().check(z.minLength(1));

const map = z.strictObject({
  file: described("The map's path, relative to the problem file.", name),
  variable: z.optional(described('The variable that holds the thickness.', name)),
  crop: z.optional(
    described(
      "The part to use, in the file's coordinates.",
      z.strictObject({
        x: interval('[from, to], in m, or in degrees east on a map of longitude and latitude.'),
        y: interval('[from, to], in m, or in degrees north on a map of longitude and latitude.'),
      }),
    ),
  ),
  smoothing: z.optional(size("The smoothing Gaussian's standard deviation, in m. Default: 1.5 map cells.")),
  taper: z.optional(size('The distance outside the crop over which the map becomes the background, in m.')),
  spacing: z.optional(size('The size of a cell, in m, for a file without coordinates.')),
  units: z.optional(described("The values' units: m, km, cm, mm or ft. Default: the file's, else m.", name)),
  mask: z.optional(
    described(
      'The cells that are floating ice. Default: by the flag meanings of a variable named mask.',
      z.strictObject({
        variable: described("The mask's variable, in the same file and on the same cells.", name),
        keep: described('Its values on floating ice.', z.array(z.number()).check(z.minLength(1))),
      }),
    ),
  ),
  kind: z.optional(
    described(
      'What the values measure. Freeboard and draft convert by hydrostatic balance. Default: thickness.',
      z.enum(['thickness', 'freeboard', 'draft']),
    ),
  ),
  index: z.optional(
    described('Which map to take along a further dimension such as time, from 0.', z.int().check(z.gte(0))),
  ),
});

const ice = z
  .strictObject({
    thickness: z.optional(
      size("The background thickness, in m. With a map, it defaults to the median along the crop's edge."),
    ),
    youngsModulus: z._default(positive("Young's modulus, in Pa."), 7e9),
    poissonRatio: z._default(number("Poisson's ratio.", z.gt(-1), z.lte(0.5)), 0.33),
    density: z._default(positive("The ice's density, in kg/m³."), 917),
    damping: z._default(number('The damping b, in Pa·s/m: adds iωb to β.', z.gte(0)), 0),
    features: z.prefault(
      described('Shapes added to the thickness.', z.array(featureSchema).check(z.maxLength(MOST_FEATURES))),
      [],
    ),
    map: z.optional(described('A measured thickness map.', map)),
  })
  .check(
    z.refine((keys) => keys.thickness !== undefined || keys.map !== undefined, {
      error: 'is needed where there is no ice.map. Give the background thickness, in m',
      path: ['thickness'],
    }),
  );

const water = z.strictObject({
  density: z._default(positive("The water's density, in kg/m³."), 1025),
  gravity: z._default(positive('The acceleration of gravity, in m/s².'), 9.8),
});

const amplitude = (description: string): z.ZodMiniDefault<z.ZodMiniNumber<number>> =>
  z._default(number(description, z.gte(-1e30), z.lte(1e30)), 1);

const planeForcing = z.strictObject({
  type: z._default(z.optional(z.literal('plane')), 'plane'),
  direction: z._default(offset('The way the wave travels, in degrees anticlockwise from +x.'), 0),
  amplitude: amplitude('The incident surface potential, in m²/s.'),
  origin: z.optional(
    point('[x, y] where the wave has this amplitude and zero phase, in m. Default: [0, 0].'),
  ),
});

const gaussianForcing = z.strictObject({
  type: z.literal('gaussian'),
  x: offset("The centre's x, in m."),
  y: offset("The centre's y, in m."),
  sigma: size("The load's standard deviation, in m."),
  amplitude: amplitude("The peak of the plate equation's right-hand side, in Pa/s."),
});

const forcing = z.discriminatedUnion('type', [
  described('An incident plane wave.', planeForcing),
  described('A Gaussian load, with no incident wave.', gaussianForcing),
]);

const grid = z.strictObject({
  x: z.optional(interval('[from, to] to cover, in m. Default: the varying ice and any load.')),
  y: z.optional(interval('[from, to] to cover, in m. Default: the varying ice and any load.')),
  spacing: z.optional(size('The distance between nodes, in m. Default: chosen to reach solver.accuracy.')),
});

const solver = z.strictObject({
  accuracy: z._default(
    number('The relative error in the fields that an automatic grid aims for.', z.gte(1e-13), z.lt(1)),
    1e-6,
  ),
  tolerance: z.optional(
    number('The relative residual to reach. Default: the lesser of 1e-8 and accuracy/100.', z.gt(0), z.lt(1)),
  ),
  quadrature: z._default(
    described('How the convolutions are summed.', z.enum(['zeta', 'spectral'])),
    'spectral',
  ),
  preconditioner: z._default(
    described("GMRES's preconditioner.", z.enum(['none', 'diagonal', 'sparse', 'auto'])),
    'auto',
  ),
  maxIterations: z.optional(whole('The most Krylov steps to take.', MOST_ITERATIONS)),
  restart: z.optional(whole('The Krylov steps between restarts. Default: fits the memory.', MOST_ITERATIONS)),
});

const probes = z.array(point('[x, y], in m.')).check(z.maxLength(MOST_PROBES));

export const problemSchema = described(
  'A flexwave problem. Units are SI, and angles are degrees anticlockwise from +x.',
  z.strictObject({
    $schema: z.optional(described('Where an editor finds this schema.', z.string())),
    description: z.optional(described('A note of your own, kept with the results.', z.string())),
    wave: described('Exactly one of omega, period, frequency and wavenumber.', wave),
    ice: described('The floating ice: its thickness or a map, and its material.', ice),
    water: z.prefault(described('The deep water under the ice.', water), {}),
    forcing: z.prefault(described('What drives the ice. Default: a plane wave along +x.', forcing), {}),
    grid: z.prefault(described('The grid. What is left out is chosen.', grid), {}),
    solver: z.prefault(described('How the equation is solved.', solver), {}),
    probes: z.prefault(described('Points [x, y] at which to report the fields.', probes), []),
  }),
);

/** The JSON Schema of a problem file. */
export function problemJsonSchema(): z.core.JSONSchema.JSONSchema {
  return z.toJSONSchema(problemSchema, {
    io: 'input',
    target: 'draft-7',
    // Refinements have no JSON form, so the two that it can express are restated.
    override({ zodSchema, jsonSchema }) {
      if (zodSchema === wave) Object.assign(jsonSchema, { minProperties: 1, maxProperties: 1 });
      if (zodSchema === ice) jsonSchema.anyOf = [{ required: ['thickness'] }, { required: ['map'] }];
    },
  });
}
