import type { SpiralFeature } from '../../problem/types.js';
import type { Shape } from '../shape.js';
import { checkCurveLength, curveShape, LONGEST_PANEL, panelRuleFor, type CurveNode } from './curve.js';

/** In radians: a panel that turns further is too far from straight for its rule. */
const WIDEST_TURN = 0.5;

/** height/(σ√2π) · ∫ bell ds along (−a t³ cos t, a t³ sin t). */
export function spiralShape({ a, t: [first, last], sigma, height }: SpiralFeature): Shape {
  const speed = (t: number): number => Math.abs(a) * t * t * Math.hypot(3, t);
  const rule = panelRuleFor(LONGEST_PANEL);

  /** Halves [from, to] until no panel is over `longest` metres. The speed is greatest at an end. */
  const nodesOn = (from: number, to: number, longest: number): CurveNode[] => {
    const [middle, half] = [(from + to) / 2, (to - from) / 2];
    if (2 * half > WIDEST_TURN || 2 * half * Math.max(speed(from), speed(to)) > longest) {
      return [...nodesOn(from, middle, longest), ...nodesOn(middle, to, longest)];
    }
    return Array.from(rule.nodes, (node, i) => {
      const t = middle + half * node;
      const radius = a * t ** 3;
      return { x: -radius * Math.cos(t), y: radius * Math.sin(t), length: half * rule.weights[i] * speed(t) };
    });
  };

  const total = nodesOn(first, last, Infinity).reduce((sum, { length }) => sum + length, 0);
  checkCurveLength('spiral', total, sigma);
  return curveShape(nodesOn(first, last, LONGEST_PANEL * sigma), sigma, height);
}
