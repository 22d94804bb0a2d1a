import { semicircleBell } from '../../../host/math/semicircle.js';
import { fitPredictor, predict } from './prediction.js';

/** The filter's half-width in cells, and its window: the error is about e^(−β) above 2.6 points a wavelength. */
const REACH = 10;
const BETA = 7;
/** Shrinking widens the filter by this much more, so that its stop band starts at the pixels' Nyquist limit. */
const GUARD = 1 + BETA / (Math.PI * REACH);
/** The values beside an edge that its continuation is fitted to. */
const EDGE_CELLS = 24;

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Values on a rectangle, x fastest, the first row southmost. */
export interface Plane extends Size {
  readonly values: Float64Array;
}

/** Windowed sinc weights, of sum 1, on the `2 reach` nodes from floor(position) − reach + 1. */
function filterAt(position: number, stretch: number, reach: number): Float64Array {
  const weights = Float64Array.from({ length: 2 * reach }, (_, tap) => {
    const gap = (position - Math.floor(position) + reach - 1 - tap) / stretch;
    return (gap === 0 ? Math.PI : Math.sin(Math.PI * gap) / gap) * semicircleBell(gap / REACH, BETA);
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Brings the rows to `count` values and transposes, so that two passes do both axes. */
function resampleRows(planes: readonly Plane[], count: number): Plane[] {
  const { width, height } = planes[0];
  const step = (width - 1) / Math.max(1, count - 1);
  const stretch = count < width ? GUARD * step : 1;
  const reach = count === width ? 1 : Math.ceil(REACH * stretch);
  const filters = Array.from({ length: count }, (_, i) => filterAt(i * step, stretch, reach));

  const rowsOf = ({ values }: Plane): Float64Array[] =>
    Array.from({ length: height }, (_, j) => values.subarray(j * width, (j + 1) * width));
  // Waves run on past the edges. Mirroring or repeating the edge would ring at few points a wavelength.
  const rows = planes.flatMap(rowsOf);
  const before = fitPredictor(rows.map((row) => row.subarray(0, EDGE_CELLS)));
  const after = fitPredictor(rows.map((row) => row.subarray(-EDGE_CELLS)));

  const line = new Float64Array(width + 2 * reach);
  return planes.map((plane) => {
    const values = new Float64Array(count * height);
    rowsOf(plane).forEach((row, j) => {
      line.set(row, reach);
      predict(line, before, reach - 1, -1);
      predict(line, after, reach + width, 1);
      for (let i = 0; i < count; i++) {
        const filter = filters[i];
        const first = Math.floor(i * step) + 1;
        let sum = 0;
        for (let tap = 0; tap < filter.length; tap++) sum += filter[tap] * line[first + tap];
        values[i * height + j] = sum;
      }
    });
    return { width: height, height: count, values };
  });
}

/** Band-limited resampling of the parts of one field. The corner values stay at the corners. */
export function resample(parts: readonly Plane[], size: Size): Plane[] {
  if (parts[0].width === size.width && parts[0].height === size.height) return [...parts];
  return resampleRows(resampleRows(parts, size.width), size.height);
}

/** The real part and the magnitude of a complex field, whose parts are interleaved, at another size. */
export function resampleComplex(
  field: Float64Array,
  from: Size,
  to: Size,
): { real: Plane; magnitude: Plane } {
  const parts = [0, 1].map((part) => ({
    ...from,
    values: new Float64Array(field.length / 2).map((_, i) => field[2 * i + part]),
  }));
  // The magnitude is taken after enlarging and before shrinking, which would average short waves to nothing.
  const [re, im] = resample(parts, {
    width: Math.max(from.width, to.width),
    height: Math.max(from.height, to.height),
  });
  const magnitude = { ...re, values: re.values.map((value, i) => Math.sqrt(value ** 2 + im.values[i] ** 2)) };
  return { real: resample([re], to)[0], magnitude: resample([magnitude], to)[0] };
}
