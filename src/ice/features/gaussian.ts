import type { GaussianFeature } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { around, bellProfile, bellWidth } from './bell.js';
import { addProducts } from './products.js';
import { axesOf } from './profile.js';

/** height · bell(distance to (x, y)). */
export function gaussianShape({ x, y, sigma, height }: GaussianFeature): Shape {
  return {
    addTo(jet, grid) {
      const [xAxis, yAxis] = axesOf(grid);
      const [alongX, alongY] = [bellProfile(xAxis, x, sigma), bellProfile(yAxis, y, sigma)];
      addProducts(jet, grid.nx, [{ weight: height, alongX, alongY }]);
    },
    support(threshold) {
      const reach = sigma * bellWidth(threshold / Math.abs(height));
      return reach > 0 ? { x: around(x, reach), y: around(y, reach) } : undefined;
    },
    bandwidth: (fraction) => bellWidth(fraction) / sigma,
  };
}
