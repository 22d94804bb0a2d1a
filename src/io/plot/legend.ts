import { CURVE_COLOURS } from './curve-panel.js';
import type { Panel } from './figure.js';
import { element, text, textWidth, TYPE } from './svg.js';

const LINE_HEIGHT = 36;
const SWATCH_WIDTH = 44;
const GAP = 10;

/** Names the curves of `curvePanel` in their order, after a `lead` if there is one, on as many lines as it takes. */
export function legend(labels: readonly string[], width: number, discrete: boolean, lead = ''): Panel {
  const pitch = SWATCH_WIDTH + Math.max(...labels.map((label) => textWidth(label, TYPE.label))) + 3 * GAP;
  const start = textWidth(lead, TYPE.label);
  const columns = Math.min(labels.length, Math.max(1, Math.floor((width - start) / pitch)));
  const entries = labels.map((label, index) => {
    const [x, y] = [start + pitch * (index % columns), LINE_HEIGHT * Math.floor(index / columns) + GAP];
    const [colour, end] = [CURVE_COLOURS[index], x + SWATCH_WIDTH - GAP];
    const swatch = discrete
      ? element('circle', { cx: end - GAP, cy: y, r: 6, fill: colour })
      : element('line', { x1: x, y1: y, x2: end, y2: y, stroke: colour, 'stroke-width': 4 });
    return swatch + text(label, x + SWATCH_WIDTH, y + 8, TYPE.label);
  });
  return {
    width: start + pitch * columns,
    height: LINE_HEIGHT * Math.ceil(labels.length / columns),
    markup: text(lead, 0, GAP + 8, TYPE.label) + entries.join(''),
  };
}
