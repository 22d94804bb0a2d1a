import * as z from 'zod/mini';
import { described, interval, number, offset, point, size, whole } from './values.js';

const MOST_RANDOM_COUNT = 2000;
const MOST_RIDGE_POINTS = 100_000;
/** In radians: about 160 turns. */
const GREATEST_SPIRAL_ANGLE = 1000;

const sigma = size("The bell's standard deviation, in m.");
const height = offset('The thickness added, in m, or the amount of another property. It may be negative.');
const property = z.optional(
  described(
    'What the height is added to. Default: thickness.',
    z.enum(['thickness', 'youngsModulus', 'density', 'damping']),
  ),
);

const gaussian = z.strictObject({
  type: z.literal('gaussian'),
  x: offset("The centre's x, in m."),
  y: offset("The centre's y, in m."),
  sigma,
  height,
  property,
});

const rolls = z.strictObject({
  type: z.literal('rolls'),
  x: interval('[from, to] across the crests, in m.'),
  y: interval('[from, to] along the crests, in m.'),
  height,
  period: size('The distance between crests, in m.'),
  steepness: size('Each edge rises as ½ erf(steepness · distance). In 1/m.'),
  property,
});

const random = z.strictObject({
  type: z.literal('random'),
  count: whole('The number of Gaussians along each side.', MOST_RANDOM_COUNT),
  pitch: size('The distance between neighbouring Gaussians, in m.'),
  sigma,
  height: offset("The bound on each Gaussian's height, in m."),
  seed: whole('The start of the random sequence.', 2 ** 31 - 2),
  property,
});

const ridge = z.strictObject({
  type: z.literal('ridge'),
  points: described(
    "The polyline's corners, each [x, y] in m.",
    z.array(point('[x, y], in m.')).check(z.minLength(2), z.maxLength(MOST_RIDGE_POINTS)),
  ),
  sigma,
  height,
  property,
});

const spiral = z.strictObject({
  type: z.literal('spiral'),
  a: offset('The radius is a t³. In m.'),
  t: interval('[from, to], in radians.', (description) =>
    number(description, z.gte(-GREATEST_SPIRAL_ANGLE), z.lte(GREATEST_SPIRAL_ANGLE)),
  ),
  sigma,
  height,
  property,
});

export const featureSchema = described(
  'A shape added to the thickness, or to another property.',
  z.discriminatedUnion('type', [
    described('A round bump or hollow.', gaussian),
    described('Sinusoidal rolls, with crests along y, over a rectangle with soft edges.', rolls),
    described('A square lattice of Gaussians of random height, centred on the origin.', random),
    described('A ridge of Gaussian section along a polyline.', ridge),
    described('A ridge of Gaussian section along (−a t³ cos t, a t³ sin t).', spiral),
  ]),
);
