import { centreOf, distance, sizeOf, span, type Pixel } from '../geometry.js';
import { colourOfProbe } from '../probe-colours.js';
import type { Stage } from '../stage.js';
import type { Point } from '../types.js';
import { INK, PAPER, stroke, strokeRimmed, trace, write, type Pen } from './pen.js';

const FORCING = '#ffd166';
const BRUSHES: Partial<Record<string, string>> = { ridge: '#ffffff', groove: '#5eead4', damp: '#fbbf24' };
const ARROW_LENGTH = 44;

/** Where the load is, or where the wave's arrow lies, near the edge that the wave comes from. */
export function forcingHandle({ forcing, camera: { region } }: Stage): Point {
  if ('x' in forcing) return [forcing.x, forcing.y];
  const [[x, y], [cos, sin]] = [centreOf(region), heading(forcing.direction)];
  const back = 0.41 * Math.min(span(region.x) / Math.abs(cos), span(region.y) / Math.abs(sin));
  return [x - back * cos, y - back * sin];
}

const heading = (degrees: number): Point => [
  Math.cos((degrees * Math.PI) / 180),
  Math.sin((degrees * Math.PI) / 180),
];

function circle(pen: Pen, pixel: Pixel, radius: number): void {
  pen.beginPath();
  pen.arc(...pixel, radius, 0, 2 * Math.PI);
}

/** The probes and the forcing. A probe would hide a load, and the wave's arrow would hide a probe. */
export function drawMarks(pen: Pen, stage: Stage): void {
  const layers = 'x' in stage.forcing ? [drawProbes, drawForcing] : [drawForcing, drawProbes];
  for (const draw of layers) draw(pen, stage);
}

function drawProbes(pen: Pen, stage: Stage): void {
  stage.overlays.probes.forEach((probe, index) => {
    const pixel = stage.camera.toScreen(probe);
    if (!pixel) return;
    circle(pen, pixel, 10.5);
    pen.fillStyle = PAPER;
    pen.fill();
    circle(pen, pixel, 8.5);
    const colour = colourOfProbe(index) ?? INK;
    stroke(pen, colour, 2);
    write(pen, String(index + 1), [pixel[0], pixel[1] + 0.5], { colour, size: 11, weight: 700 });
  });
}

function drawForcing(pen: Pen, stage: Stage): void {
  const { forcing, camera } = stage;
  const [x, y] = forcingHandle(stage);
  const pixel = camera.toScreen([x, y]);
  if (!pixel) return;
  if ('x' in forcing) {
    for (const radius of [10, 2]) {
      circle(pen, pixel, radius);
      strokeRimmed(pen, FORCING, 2.5);
    }
    return;
  }
  const [[cos, sin], step] = [heading(forcing.direction), sizeOf(camera.region) / 1000];
  const ahead = camera.toScreen([x + step * cos, y + step * sin]) ?? pixel;
  const tip = ARROW_LENGTH / 2;
  pen.save();
  pen.translate(...pixel);
  pen.rotate(Math.atan2(ahead[1] - pixel[1], ahead[0] - pixel[0]));
  trace(pen, [
    [-tip, 0],
    [tip, 0],
    [tip - 11, -8],
    [tip, 0],
    [tip - 11, 8],
  ]);
  strokeRimmed(pen, FORCING, 3.5);
  pen.restore();
}

/** The stroke in progress, the brush, and the keyboard's cursor. */
export function drawCursor(pen: Pen, { cursor, stroke: points, camera, overlays, display }: Stage): void {
  if (!cursor) return;
  const [colour, centre] = [BRUSHES[display.tool], camera.toWorld(cursor.pixel)];
  if (colour && centre) {
    const rim = Array.from({ length: 37 }, (_, n) => {
      const [cos, sin] = heading(10 * n);
      return camera.toScreen([centre[0] + overlays.brushSigma * cos, centre[1] + overlays.brushSigma * sin]);
    });
    if (points) {
      trace(pen, [...points.map((point) => camera.toScreen(point)), cursor.pixel]);
      stroke(pen, `${colour}66`, 2 * distance(rim[0] ?? cursor.pixel, cursor.pixel));
      strokeRimmed(pen, colour, 2);
    }
    trace(pen, rim);
    strokeRimmed(pen, colour, 1.5);
  }
  if (!cursor.keyboard) return;
  const [x, y] = cursor.pixel;
  for (const [dx, dy] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ]) {
    trace(pen, [
      [x + 4 * dx, y + 4 * dy],
      [x + 13 * dx, y + 13 * dy],
    ]);
    strokeRimmed(pen, INK, 2);
  }
}
