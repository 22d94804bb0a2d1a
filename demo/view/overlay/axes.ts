import { scaleLinear } from 'd3-scale';
import type { Box, Interval } from '../../../src/grid.js';
import type { Camera } from '../camera.js';
import { centreOf, distance, sizeOf, type Pixel, type Rect } from '../geometry.js';
import type { Point } from '../types.js';
import { line, numeral, write, type Pen } from './pen.js';

const TICK = 5;
const TICK_SPACING = 85;

const unitFor = (box: Box): { name: string; metres: number } =>
  sizeOf(box) >= 3000 || Math.max(...[...box.x, ...box.y].map(Math.abs)) >= 1e4
    ? { name: 'km', metres: 1000 }
    : { name: 'm', metres: 1 };

export const ticksOf = (range: Interval, pixels: number): number[] =>
  scaleLinear(range, [0, 1]).ticks(Math.max(3, Math.min(12, pixels / TICK_SPACING)));

export function drawMapAxes(pen: Pen, { left, top, width, height }: Rect, box: Box): void {
  const [right, bottom, unit] = [left + width, top + height, unitFor(box)];
  line(pen, [left, top], [right, top], [right, bottom], [left, bottom], [left, top]);
  const [across, up] = [scaleLinear(box.x, [left, right]), scaleLinear(box.y, [bottom, top])];
  for (const x of ticksOf(box.x, width)) {
    line(pen, [across(x), bottom], [across(x), bottom + TICK]);
    write(pen, numeral(x / unit.metres), [across(x), bottom + 15]);
  }
  let widest = 0;
  for (const y of ticksOf(box.y, height)) {
    line(pen, [left, up(y)], [left - TICK, up(y)]);
    write(pen, numeral(y / unit.metres), [left - 8, up(y)], { align: 'right' });
    widest = Math.max(widest, pen.measureText(numeral(y / unit.metres)).width);
  }
  write(pen, `x (${unit.name})`, [left + width / 2, bottom + 33]);
  pen.save();
  pen.translate(Math.max(7, left - widest - 22), top + height / 2);
  pen.rotate(-Math.PI / 2);
  write(pen, `y (${unit.name})`, [0, 0]);
  pen.restore();
}

/** Numbers the sheet's two nearest edges. */
export function drawSheetAxes(pen: Pen, camera: Camera): void {
  const { region } = camera;
  const [centre, unit, size] = [centreOf(region), unitFor(region), sizeOf(region)];
  for (const [name, along, ends] of [
    ['x', region.x, region.y],
    ['y', region.y, region.x],
  ] as const) {
    const at = (value: number, side: number, gap: number): Pixel | undefined => {
      const across = ends[side] + (2 * side - 1) * gap * size;
      const point: Point = name === 'x' ? [value, across] : [across, value];
      return camera.toScreen(point);
    };
    const middle = centre[name === 'x' ? 0 : 1];
    const side = (at(middle, 0, 0)?.[1] ?? Infinity) > (at(middle, 1, 0)?.[1] ?? Infinity) ? 0 : 1;
    const [from, to] = along.map((end) => at(end, side, 0));
    if (!from || !to) continue;
    const label = (text: string, value: number, pixels: number): void => {
      const [edge, out] = [at(value, side, 0), at(value, side, 0.02)];
      if (!edge || !out) return;
      const scale = pixels / distance(edge, out);
      // The slab's side hangs below the edge.
      const drop = 0.015 * distance(from, to);
      write(pen, text, [edge[0] + scale * (out[0] - edge[0]), edge[1] + scale * (out[1] - edge[1]) + drop]);
    };
    for (const value of ticksOf(along, distance(from, to))) label(numeral(value / unit.metres), value, 22);
    label(`${name} (${unit.name})`, middle, 50);
  }
}
