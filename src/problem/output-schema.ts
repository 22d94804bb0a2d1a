import * as z from 'zod/mini';
import { described, interval, point, size, whole } from './values.js';

const MOST_SECTIONS = 100;
const MOST_DIRECTIONS = 100_000;

const window = z.strictObject({
  x: interval('[from, to], in m.'),
  y: interval('[from, to], in m.'),
  spacing: z.optional(size("The distance between nodes, in m. Default: the solve's.")),
});

const section = z
  .strictObject({
    from: point('[x, y] at its start, in m.'),
    to: point('[x, y] at its end, in m.'),
    depth: z.optional(size('How far down it reaches, in m.')),
    spacing: z.optional(size('The distance between its points, in m.')),
  })
  .check(
    z.refine(({ from, to }) => from[0] !== to[0] || from[1] !== to[1], {
      error: 'must differ from the point where the section starts',
      path: ['to'],
    }),
  );

export const outputSchema = described(
  'Answers that are computed only on request.',
  z.strictObject({
    window: z.optional(described('A second grid for the fields, of any size and spacing.', window)),
    sections: z.optional(
      described('Vertical cuts through the water.', z.array(section).check(z.maxLength(MOST_SECTIONS))),
    ),
    farField: z.optional(whole('The number of directions in the far-field pattern.', MOST_DIRECTIONS)),
    plateResidual: z.optional(
      described("Whether to measure the plate equation's residual by finite differences.", z.boolean()),
    ),
  }),
);
