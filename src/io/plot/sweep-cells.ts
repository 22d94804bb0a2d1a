// A magnitude over two keys, as cells that reach halfway to their neighbours. Nothing is interpolated.
import type { Interval } from '../../grid.js';
import { colourPanel } from './colour-panel.js';
import type { Panel } from './figure.js';
import { sizeRange } from './ranges.js';
import { linearScale, logarithmicScale, type Scale, wholeScale } from './scales.js';
import { cross, type Frame } from './svg.js';
import type { ShownKey, Slice } from './sweep-slice.js';

const [WIDTH, HEIGHT] = [700, 440];

interface Cells extends Scale {
  readonly title: string;
  /** For each pixel, the first and last value that lie in it, or else the nearest. */
  readonly spans: readonly Interval[];
}

function cellScale(
  { values, logarithmic, discrete }: ShownKey,
  pixels: number,
  direction: 'across' | 'up',
): Scale {
  const beyond = (end: number, next: number): number =>
    logarithmic ? end * Math.sqrt(end / next) : end + (end - next) / 2;
  const last = values.length - 1;
  const range: Interval = [beyond(values[0], values[1]), beyond(values[last], values[last - 1])];
  if (logarithmic) return logarithmicScale(range, pixels);
  return (discrete ? wholeScale : linearScale)(range, pixels, direction);
}

function cellsOf(key: ShownKey, pixels: number, direction: 'across' | 'up'): Cells {
  const scale = cellScale(key, pixels, direction);
  const centres = [...key.values.map((value) => pixels * scale.place(value)), Infinity];
  let next = 0;
  const spans = Array.from({ length: pixels }, (_, pixel): Interval => {
    const first = next;
    while (centres[next] < pixel + 1) next++;
    if (next > first) return [first, next - 1];
    const nearest = next > 0 && centres[next - 1] + centres[next] > 2 * pixel + 1 ? next - 1 : next;
    return [nearest, nearest];
  });
  return { ...scale, title: key.title, spans };
}

/** The greatest that is not NaN, so that a resonance narrower than a pixel still shows. */
function greatestIn(magnitudes: readonly number[][], [left, right]: Interval, [low, high]: Interval): number {
  let greatest = NaN;
  for (let j = low; j <= high; j++)
    for (let i = left; i <= right; i++)
      if (Number.isNaN(greatest) || magnitudes[j][i] > greatest) greatest = magnitudes[j][i];
  return greatest;
}

/** `magnitudes` lie as the slice's rows do. `merged` tells whether any pixel holds several cells. */
export function sweepCells(
  { first, second, rows }: Slice & { readonly second: ShownKey },
  maps: readonly { readonly title: string; readonly magnitudes: readonly number[][] }[],
): { panels: Panel[]; merged: boolean } {
  const [across, up] = [cellsOf(first, WIDTH, 'across'), cellsOf(second, HEIGHT, 'up')];
  const overlay = ({ left, top }: Frame): string => {
    const x = first.values.map((value) => Math.round(left + WIDTH * across.place(value)));
    const y = second.values.map((value) => Math.round(top + HEIGHT * (1 - up.place(value))));
    const marks = rows.flatMap((line, j) =>
      line.map((row, i) => (row?.converged === false ? cross(x[i], y[j]) : '')),
    );
    return [...new Set(marks)].join('');
  };
  const panels = maps.map(({ title, magnitudes }) => {
    const values = new Float64Array(WIDTH * HEIGHT).map((_, n) =>
      greatestIn(magnitudes, across.spans[n % WIDTH], up.spans[Math.floor(n / WIDTH)]),
    );
    const scale = { map: 'viridis', range: sizeRange(values) } as const;
    return colourPanel({
      title,
      plane: { width: WIDTH, height: HEIGHT, values },
      scale,
      across,
      up,
      overlay,
    });
  });
  return { panels, merged: [...across.spans, ...up.spans].some(([from, to]) => to > from) };
}
