import { InputError, type Feature } from '../../src/index.js';
import { covering } from './cover.js';
import { extentOf, rounded, settingsOf, type Known } from './scene.js';
import type { Point, Scene, Stroke } from './types.js';

/** A simplified path stays within this many σ of the pointer's. */
const TOLERANCE = 0.25;
/** The default brush: its σ over the scene's width, and its height over the thickness. */
const BRUSH_WIDTH = 1 / 80;
/** Under a half, so that two grooves can cross. */
const BRUSH_HEIGHT = 0.4;
/** Of sea water, in Pa/m. */
const HALF_BUOYANCY = 5000;

export function defaultBrush(scene: Scene, known?: Known): Omit<Stroke, 'points'> {
  return {
    sigma: rounded(BRUSH_WIDTH * extentOf(scene.problem, known).width, 2),
    height: rounded(BRUSH_HEIGHT * (settingsOf(scene, known).thickness || 1), 2),
  };
}

/** The damping b, in Pa·s/m, for which ωb is half the water's buoyancy. */
export function defaultDamping(scene: Scene, known?: Known): number {
  return rounded((HALF_BUOYANCY * (settingsOf(scene, known).period || 1)) / (2 * Math.PI), 2);
}

function distanceToSegment([x, y]: Point, [fromX, fromY]: Point, [toX, toY]: Point): number {
  const [dx, dy] = [toX - fromX, toY - fromY];
  const along = Math.min(1, Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - fromX - along * dx, y - fromY - along * dy);
}

/** Douglas–Peucker: drops the points that lie within `tolerance` of the rest. */
function simplified(points: readonly Point[], tolerance: number): Point[] {
  const [first, last] = [points[0], points[points.length - 1]];
  let [farthest, greatest] = [0, tolerance];
  points.forEach((point, at) => {
    const distance = distanceToSegment(point, first, last);
    if (distance > greatest) [farthest, greatest] = [at, distance];
  });
  if (farthest === 0) return [first, last];
  return [
    ...simplified(points.slice(0, farthest + 1), tolerance),
    ...simplified(points.slice(farthest), tolerance).slice(1),
  ];
}

/**
 * Adds a stroke as a `ridge`, or as a `gaussian` where it is no more than a dab. A groove that cuts through
 * only where the ice is already thin is refused later, by the plan.
 */
export function withStroke(scene: Scene, { points: path, sigma, height, property }: Stroke): Scene {
  if (path.length === 0 || height === 0) return scene;
  const { problem } = scene;
  const { thickness = Infinity, features = [] } = problem.ice;
  if (-height >= thickness) {
    throw new InputError(
      `A groove ${-height} m deep would cut through ${thickness} m ice. Make it shallower.`,
    );
  }
  // Digits under a hundredth of σ would only lengthen the link.
  const decimals = Math.min(12, Math.max(0, Math.ceil(2 - Math.log10(sigma))));
  const tidy = (value: number): number => Number(value.toFixed(decimals)) + 0;
  const points = simplified(path, TOLERANCE * sigma).map(([x, y]): Point => [tidy(x), tidy(y)]);
  const [x, y] = points[0];
  const isDab = points.every((point) => Math.hypot(point[0] - x, point[1] - y) < sigma);
  const feature: Feature = isDab
    ? { type: 'gaussian', x, y, sigma, height }
    : { type: 'ridge', points, sigma, height };
  const ice = { ...problem.ice, features: [...features, property ? { ...feature, property } : feature] };
  return { ...scene, problem: covering({ ...problem, ice }, points, sigma) };
}
