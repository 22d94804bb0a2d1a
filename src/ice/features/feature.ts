import type { Feature } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { gaussianShape } from './gaussian.js';
import { randomShape } from './random.js';
import { ridgeShape } from './ridge.js';
import { rollsShape } from './rolls.js';
import { spiralShape } from './spiral.js';
import { sumOf } from './sum.js';

/** The thickness that a feature adds. */
export function shapeOf(feature: Feature): Shape {
  if (feature.height === 0) return sumOf([]);
  switch (feature.type) {
    case 'gaussian':
      return gaussianShape(feature);
    case 'rolls':
      return rollsShape(feature);
    case 'random':
      return randomShape(feature);
    case 'ridge':
      return ridgeShape(feature);
    case 'spiral':
      return spiralShape(feature);
  }
}
