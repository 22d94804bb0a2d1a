import { scaleLinear } from 'd3-scale';
import { LEVELS, MODES, type Legend } from '../colouring.js';
import type { Pixel } from '../geometry.js';
import { ticksOf } from './axes.js';
import { INK, line, numeral, trace, write, type Pen } from './pen.js';

const THICKNESS = 12;
const POINT = 9;
const PREFIXES = ['p', 'n', 'µ', 'm', ''];
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** A unit in which numbers up to `top` are short, and its size in the plain unit. */
export function scaledUnit(unit: string, top: number): { name: string; size: number } {
  const thousands = top < 0.1 || top >= 1e4 ? Math.floor(Math.log10(top) / 3) : 0;
  const size = 1000 ** thousands;
  // A prefix on a squared unit would be squared with it.
  const prefix = thousands === 0 || !unit.includes('²') ? PREFIXES[thousands + 4] : undefined;
  const power = String(3 * thousands)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return { name: prefix === undefined ? `10${power} ${unit}` : prefix + unit, size };
}

/** A bar from the low end `from` to the high end `to`, level or upright, pointed where values pass it. */
export function drawColourBar(
  pen: Pen,
  { mode, range, unit, clipped }: Legend,
  from: Pixel,
  to: Pixel,
): void {
  const upright = from[0] === to[0];
  const length = upright ? from[1] - to[1] : to[0] - from[0];
  const at = (along: number, across: number): Pixel =>
    upright ? [from[0] + across, from[1] - along] : [from[0] + along, from[1] + across];
  const gradient = pen.createLinearGradient(...from, ...to);
  for (let level = 0; level < LEVELS; level += 5)
    gradient.addColorStop(
      level / (LEVELS - 1),
      `rgb(${MODES[mode].palette.subarray(4 * level, 4 * level + 3).join()})`,
    );
  const outline = [
    at(0, 0),
    at(length, 0),
    at(length + (clipped[1] ? POINT : 0), THICKNESS / 2),
    at(length, THICKNESS),
    at(0, THICKNESS),
    at(clipped[0] ? -POINT : 0, THICKNESS / 2),
  ];
  trace(pen, outline);
  pen.fillStyle = gradient;
  pen.fill();
  line(pen, ...outline, outline[0]);

  const { name, size } = scaledUnit(unit, range[1]);
  const place = scaleLinear(range, [0, length]);
  for (const value of mode === 'phase' ? [-180, -90, 0, 90, 180] : ticksOf(range, 1.4 * length)) {
    line(pen, at(place(value), THICKNESS), at(place(value), THICKNESS + 4));
    write(pen, numeral(value / size), at(place(value), THICKNESS + (upright ? 7 : 13)), {
      align: upright ? 'left' : 'center',
    });
  }
  write(pen, name, upright ? at(length + 22, 0) : at(length + 14, THICKNESS / 2), {
    align: 'left',
    colour: INK,
  });
}
