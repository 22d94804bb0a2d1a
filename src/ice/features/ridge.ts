import type { RidgeFeature } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { checkCurveLength, curveShape, LONGEST_PANEL, panelRuleFor, type CurveNode } from './curve.js';

/** height/(σ√2π) · ∫ bell ds along a polyline. */
export function ridgeShape({ points, sigma, height }: RidgeFeature): Shape {
  const segments = points.slice(1).map(([toX, toY], i) => {
    const [x, y] = points[i];
    return { x, y, dx: toX - x, dy: toY - y, length: Math.hypot(toX - x, toY - y) };
  });
  const total = segments.reduce((sum, { length }) => sum + length, 0);
  checkCurveLength('ridge', total, sigma);

  const nodes: CurveNode[] = [];
  for (const { x, y, dx, dy, length } of segments) {
    const panels = Math.ceil(length / (LONGEST_PANEL * sigma));
    for (let panel = 0; panel < panels; panel++) {
      const rule = panelRuleFor(length / (panels * sigma));
      rule.nodes.forEach((node, i) => {
        const part = (panel + (1 + node) / 2) / panels;
        nodes.push({ x: x + part * dx, y: y + part * dy, length: (rule.weights[i] * length) / (2 * panels) });
      });
    }
  }
  return curveShape(nodes, sigma, height);
}
