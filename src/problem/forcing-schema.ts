import * as z from 'zod/mini';
import { customForcing } from './field-schema.js';
import { described, number, offset, point, size } from './values.js';

const MOST_FORCINGS = 1000;

const strength = (description: string): z.ZodMiniNumber<number> =>
  number(description, z.gte(-1e30), z.lte(1e30));

const amplitudeOr = (other: string): z.core.$ZodCheck<Record<string, unknown>> =>
  z.refine<Record<string, unknown>>((keys) => keys.amplitude === undefined || keys[other] === undefined, {
    error: `cannot stand beside ${other}. Keep one`,
    path: ['amplitude'],
  });

const planeForcing = z
  .strictObject({
    type: z._default(z.optional(z.literal('plane')), 'plane'),
    direction: z._default(offset('The way the wave travels, in degrees anticlockwise from +x.'), 0),
    amplitude: z.optional(strength('The incident surface potential, in m²/s. Default: 1.')),
    elevation: z.optional(strength("The ice's vertical amplitude, in m, in place of amplitude.")),
    origin: z.optional(
      point('[x, y] where the wave has this amplitude and zero phase, in m. Default: [0, 0].'),
    ),
  })
  .check(amplitudeOr('elevation'));

const gaussianForcing = z
  .strictObject({
    type: z.literal('gaussian'),
    x: offset("The centre's x, in m."),
    y: offset("The centre's y, in m."),
    sigma: size("The load's standard deviation, in m."),
    amplitude: z.optional(strength("The peak of the plate equation's right-hand side, in Pa/s. Default: 1.")),
    pressure: z.optional(strength('The peak downward load, in Pa, in place of amplitude.')),
  })
  .check(amplitudeOr('pressure'));

const pointForcing = z.strictObject({
  type: z.literal('point'),
  x: offset("The load's x, in m."),
  y: offset("The load's y, in m."),
  force: strength('The downward force, in N.'),
});

const FILE_KINDS = [
  described('An incident plane wave.', planeForcing),
  described('A Gaussian load, with no incident wave.', gaussianForcing),
  described('A point load on the background ice, outside the varying region.', pointForcing),
] as const;

/** One forcing, of the kinds that a file may hold or of all that the library takes. */
export function forcingSchema(library: boolean): z.ZodMiniType {
  return z.discriminatedUnion('type', library ? [...FILE_KINDS, customForcing] : FILE_KINDS);
}

export function listOf(forcing: z.ZodMiniType): z.ZodMiniType {
  return z.array(forcing).check(z.minLength(1), z.maxLength(MOST_FORCINGS));
}
