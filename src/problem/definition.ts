// The keys of a problem file, with their limits and defaults.
import * as z from 'zod/mini';
import { featureSchema } from './feature-schema.js';
import { givenField } from './field-schema.js';
import { forcingSchema, listOf } from './forcing-schema.js';
import { outputSchema } from './output-schema.js';
import { described, interval, number, offset, positive, size, whole } from './values.js';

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

const materialMap = z.strictObject({
  property: described('What the map holds, in its SI unit.', z.enum(['youngsModulus', 'density', 'damping'])),
  ...z.pick(map, { file: true, crop: true, smoothing: true, taper: true, spacing: true, index: true }).shape,
  variable: z.optional(described('The variable that holds the property.', name)),
});

const materialMaps = z
  .array(materialMap)
  .check(
    z.refine(
      (maps) => new Set(maps.map(({ property }) => property)).size === maps.length,
      'may hold only one map of each property',
    ),
  );

const iceKeys = {
  thickness: z.optional(
    size("The background thickness, in m. With a map, it defaults to the median along the crop's edge."),
  ),
  youngsModulus: z._default(positive("Young's modulus, in Pa."), 7e9),
  poissonRatio: z._default(number("Poisson's ratio.", z.gt(-1), z.lte(0.5)), 0.33),
  density: z._default(positive("The ice's density, in kg/m³."), 917),
  damping: z._default(number('The damping b, in Pa·s/m: adds iωb to β.', z.gte(0)), 0),
  features: z.prefault(
    described(
      'Shapes added to the thickness, or to another property.',
      z.array(featureSchema).check(z.maxLength(MOST_FEATURES)),
    ),
    [],
  ),
  map: z.optional(described('A measured thickness map.', map)),

  materialMaps: z.optional(described("Maps of Young's modulus, density and damping.", materialMaps)),
  breakingStrain: z.optional(
    number('The surface strain past which the ice counts as broken.', z.gt(0), z.lt(1)),
  ),
};

const hasThickness = z.refine<{ thickness?: unknown; map?: unknown }>(
  (keys) => keys.thickness !== undefined || keys.map !== undefined,
  { error: 'is needed where there is no ice.map. Give the background thickness, in m', path: ['thickness'] },
);

const ice = z.strictObject(iceKeys).check(hasThickness);
const libraryIce = z
  .strictObject({ ...iceKeys, alpha: z.optional(givenField), beta: z.optional(givenField) })
  .check(hasThickness);

const water = z.strictObject({
  density: z._default(positive("The water's density, in kg/m³."), 1025),
  gravity: z._default(positive('The acceleration of gravity, in m/s².'), 9.8),
  depth: z.optional(size('The depth of the water under the ice, in m. Default: infinite.')),
});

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

const height = number(
  'z, in m: zero at the surface, and negative in the water below.',
  z.lte(0),
  z.gte(-1e12),
);
const probe = z.tuple([offset('x, in m.'), offset('y, in m.'), z.optional(height)]);
const probes = z.array(described('[x, y] or [x, y, z], in m.', probe)).check(z.maxLength(MOST_PROBES));

const sweep = described(
  'What `flexwave sweep` varies: for each key, a list of numbers, or text such as "0.1:0.75:651,0.8,0.9".',
  z.record(z.string(), z.union([z.array(z.number()), z.string()])),
);

/** With `library`, it also takes what only code can give: α, β and a custom forcing. */
export function problemSchema(library: boolean, forcingForm: 'one' | 'list' | 'either'): z.ZodMiniType {
  const one = forcingSchema(library);
  const forcing = { one, list: listOf(one), either: z.union([one, listOf(one)]) }[forcingForm];
  return described(
    'A flexwave problem. Units are SI, and angles are degrees anticlockwise from +x.',
    z.strictObject({
      $schema: z.optional(described('Where an editor finds this schema.', z.string())),
      description: z.optional(described('A note of your own, kept with the results.', z.string())),
      wave: described('Exactly one of omega, period, frequency and wavenumber.', wave),
      ice: described(
        'The floating ice: its thickness or a map, and its material.',
        library ? libraryIce : ice,
      ),
      water: z.prefault(described('The water under the ice.', water), {}),
      forcing: z.prefault(
        described('What drives the ice. Default: a plane wave along +x. A list is summed.', forcing),
        {},
      ),
      grid: z.prefault(described('The grid. What is left out is chosen.', grid), {}),
      solver: z.prefault(described('How the equation is solved.', solver), {}),
      probes: z.prefault(described('Points at which to report the fields.', probes), []),
      output: z.optional(outputSchema),
      sweep: z.optional(sweep),
    }),
  );
}

/** The JSON Schema of a problem file. */
export function problemJsonSchema(schema = problemSchema(false, 'either')): z.core.JSONSchema.JSONSchema {
  return z.toJSONSchema(schema, {
    unrepresentable: 'any',
    io: 'input',
    target: 'draft-7',
    // Refinements have no JSON form, so those that it can express are restated.
    override({ zodSchema, jsonSchema }) {
      if (zodSchema === wave) Object.assign(jsonSchema, { minProperties: 1, maxProperties: 1 });
      if (zodSchema === probe) Object.assign(jsonSchema, { minItems: 2, maxItems: 3 });
      if (zodSchema === ice) jsonSchema.anyOf = [{ required: ['thickness'] }, { required: ['map'] }];
    },
  });
}
