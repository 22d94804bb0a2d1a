import type { FarField } from '../../result.js';
import { CURVE_COLOURS, GUIDE_STYLE, pointList } from './curve-panel.js';
import type { Panel } from './figure.js';
import { significant } from './numbers.js';
import { element, FAINT_INK, INK, text, TITLE_HEIGHT, TYPE } from './svg.js';

/** The levels drawn, in dB under the peak, and the step between rings. */
const DEPTH = 40;
const RING_STEP = 10;
const SPOKE_STEP = 45;
/** The room around the circle for the angles, and under it for the note. */
const MARGIN = 58;
const NOTE_HEIGHT = 30;

/** The far-field pattern's magnitude in dB under its peak. `side` is the plot's width and height, in pixels. */
export function polarPanel({ direction, amplitude }: FarField, side = 560): Panel {
  const width = Math.max(side, 480);
  const radius = width / 2 - MARGIN;
  const [cx, cy] = [width / 2, TITLE_HEIGHT + width / 2 - MARGIN / 3];
  const pixel = (degrees: number, reach: number): number[] => {
    const angle = (degrees * Math.PI) / 180;
    return [cx + reach * Math.cos(angle), cy - reach * Math.sin(angle)];
  };
  const sizes = Array.from(direction, (_, i) => Math.hypot(amplitude[2 * i], amplitude[2 * i + 1]));
  const peak = sizes.reduce((a, b) => Math.max(a, b), 0);
  const reachOf = (size: number): number =>
    size > 0 ? radius * Math.max(0, 1 + (20 * Math.log10(size / peak)) / DEPTH) : 0;
  const centred = { 'text-anchor': 'middle' };

  const [guides, labels]: string[][] = [[], []];
  for (let degrees = 0; degrees < 360; degrees += SPOKE_STEP) {
    const [x, y] = pixel(degrees, radius + 30);
    guides.push(
      element('polyline', { points: pointList([[cx, cy], pixel(degrees, radius)]), ...GUIDE_STYLE }),
    );
    labels.push(text(`${degrees}°`, x, y + 0.36 * TYPE.tick, TYPE.tick, centred));
  }
  for (let level = RING_STEP; level < DEPTH; level += RING_STEP) {
    const r = radius * (1 - level / DEPTH);
    guides.push(element('circle', { cx, cy, r, ...GUIDE_STYLE }));
    labels.push(text(`−${level}`, cx, cy - r + 0.36 * TYPE.tick, TYPE.tick, { ...centred, fill: FAINT_INK }));
  }
  const [colour] = CURVE_COLOURS;
  const note = peak > 0 ? `peak amplitude ${significant(peak, 3)} m^(5/2)/s` : 'nothing is radiated';
  const height = cy + radius + MARGIN + NOTE_HEIGHT;
  const markup = [
    text('Far field (dB under the peak)', cx, 30, TYPE.title, { 'font-weight': 700, ...centred }),
    ...guides,
    element('circle', { cx, cy, r: radius, fill: 'none', stroke: INK, 'stroke-width': 1.5 }),
    element('polygon', {
      points: pointList(sizes.map((size, i) => pixel(direction[i], reachOf(size)))),
      fill: colour,
      'fill-opacity': 0.15,
      stroke: colour,
      'stroke-width': 2,
      'stroke-linejoin': 'round',
    }),
    ...labels,
    text(note, cx, height - 14, TYPE.tick, centred),
  ].join('');
  return { width, height, markup };
}
