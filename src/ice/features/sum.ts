import { enclose } from '../../grid.js';
import type { Shape } from '../shape.js';

export function sumOf(shapes: readonly Shape[]): Shape {
  return {
    addTo(jet, grid) {
      for (const shape of shapes) shape.addTo(jet, grid);
    },
    // Their tails may overlap, so they share the threshold.
    support: (threshold) => enclose(shapes.map((shape) => shape.support(threshold / shapes.length))),
    bandwidth: (fraction) => shapes.reduce((most, shape) => Math.max(most, shape.bandwidth(fraction)), 0),
  };
}
