import { sideTicksWidth } from './axes.js';
import { curvePanel, type Curve } from './curve-panel.js';
import type { Panel } from './figure.js';
import { extent, visibleRange } from './ranges.js';
import { linearScale, logarithmicScale, padded, type Scale, wholeScale } from './scales.js';
import type { ShownKey, Slice } from './sweep-slice.js';

const HEIGHT = 400;
/** A linear axis of more pixels than this gets no more ticks. */
const MOST_TICKED = 1100;
/** Magnitudes get a logarithmic axis when three quarters of them are under this share of the greatest. */
const DWARFED = 0.02;

export interface CurveSet {
  readonly title: string;
  readonly curves: readonly Curve[];
}

function keyScale({ values, discrete, logarithmic }: ShownKey, pixels: number): Scale {
  const [least, greatest] = extent(values);
  if (logarithmic) {
    const [from, to] = padded([Math.log(least), Math.log(greatest)], 0.015).map(Math.exp);
    return logarithmicScale([from, to], pixels);
  }
  if (discrete) return wholeScale(padded([least - 0.5, greatest + 0.5], 0.01), pixels, 'across');
  return linearScale(padded([least, greatest], 0.015), Math.min(pixels, MOST_TICKED), 'across');
}

function magnitudeScale({ curves }: CurveSet): Scale {
  const sorted = Float64Array.from(curves.flatMap(({ values }) => values.filter(Number.isFinite))).sort();
  const [least, greatest] = visibleRange(sorted);
  if (least > 0 && sorted[Math.floor(0.75 * sorted.length)] < DWARFED * greatest)
    return logarithmicScale([least / 1.5, greatest * 1.5], HEIGHT);
  const [from, to] = padded([least, greatest], 0.05);
  return linearScale([least < greatest / 3 ? 0 : from, to], HEIGHT, 'up');
}

/** A panel a set, `columns` to a row. Each column shares its abscissa, the slice's first key. */
export function sweepCurves(
  slice: Slice,
  sets: readonly CurveSet[],
  columns: number,
  width: number,
): Panel[] {
  const { title: xTitle, values: x, discrete } = slice.first;
  const across = keyScale(slice.first, width);
  const scales = sets.map(magnitudeScale);
  const left = Math.max(...scales.map(({ ticks }) => sideTicksWidth(ticks)));
  const crosses = x.filter((_, i) => slice.rows.some((line) => line[i]?.converged === false));
  return sets.map((set, index) =>
    curvePanel({
      ...set,
      xTitle: index + columns < sets.length ? undefined : xTitle,
      size: { left, width, height: HEIGHT },
      across,
      up: scales[index],
      x,
      discrete,
      crosses,
    }),
  );
}
