import { CapacityError } from '../../errors.js';
import { COMPLEX_BYTES } from '../device.js';
import { STRIP_ROWS, stripCount, type Workspace } from './workspace.js';

export const COLUMN_BYTES = STRIP_ROWS * COMPLEX_BYTES;
/** The u32 fields of the shader's `Strip`. */
export const STRIP_FIELDS = 4;

/** One dispatch of shaders/sparse/product.wgsl: the strips of a level that lie in one buffer. */
export interface Batch {
  readonly buffer: number;
  readonly strips: number[];
  /** Of all the strips together. */
  columns: number;
}

/**
 * Where the factor lies: level by level and front by front, −lower and then [inverse, −upper], in strips
 * without gaps. A buffer ends with a whole strip, so a front may be larger than a buffer.
 */
export interface StripLayout {
  readonly bufferBytes: readonly number[];
  /** For each level, the products on the way up the tree, and those on the way down. */
  readonly forward: readonly (readonly Batch[])[];
  readonly backward: readonly (readonly Batch[])[];
}

export function layOutStrips({ levels }: Workspace, mostBytes: number): StripLayout {
  const bufferBytes = [0];
  const place = (batches: Batch[], rows: number, columns: number, input: number, output: number): void => {
    const bytes = columns * COLUMN_BYTES;
    if (bytes > mostBytes)
      throw new CapacityError(
        `A strip of the factor needs ${bytes} bytes, and a GPU buffer holds ${mostBytes}.`,
      );
    for (let strip = 0; strip < stripCount(rows); strip++) {
      if (bufferBytes[bufferBytes.length - 1] + bytes > mostBytes) bufferBytes.push(0);
      const buffer = bufferBytes.length - 1;
      if (batches.at(-1)?.buffer !== buffer) batches.push({ buffer, strips: [], columns: 0 });
      const batch = batches[batches.length - 1];
      batch.strips.push(bufferBytes[buffer] / COLUMN_BYTES, columns, input, output + STRIP_ROWS * strip);
      batch.columns += columns;
      bufferBytes[buffer] += bytes;
    }
  };
  const forward = levels.map((): Batch[] => []);
  const backward = levels.map((): Batch[] => []);
  levels.forEach((fronts, level) => {
    for (const { pivots, border, input, borderSlot, solved } of fronts) {
      place(forward[level], border.length, pivots.length, input, borderSlot);
      place(backward[level], pivots.length, pivots.length + border.length, input, solved);
    }
  });
  return { bufferBytes, forward, backward };
}
