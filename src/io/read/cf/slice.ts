import { InputError } from '../../../errors.js';
import type { RasterOptions } from '../../raster.js';
import type { Range, Variable } from './container.js';

/**
 * The one entry to read along each of the dimensions at `further`. The indices go to them in order, passing over
 * those of length 1 unless there is an index for every one.
 */
export function chooseSlice(
  subject: string,
  { shape, dimensions }: Variable,
  further: readonly number[],
  index: RasterOptions['index'] = [],
): { ranges: Range[]; warnings: string[] } {
  const indices = [index].flat();
  const indexed = indices.length === further.length ? further : further.filter((k) => shape[k] > 1);
  if (indices.slice(indexed.length).some((entry) => entry !== 0))
    throw new InputError(
      `${subject} has the dimensions (${dimensions.join(', ')}), which leave no place for the index ` +
        `${indices.join(', ')}. Shorten or remove ice.map.index.`,
    );
  const ranges = shape.map((): Range => [0, 1]);
  const warnings: string[] = [];
  indexed.forEach((k, n) => {
    const entry = indices.at(n);
    const maps = `${subject} has ${shape[k]} ${shape[k] === 1 ? 'map' : 'maps'} along ${dimensions[k]}`;
    if (entry === undefined) warnings.push(`${maps}; the first is used. Set ice.map.index for another.`);
    else if (Number.isInteger(entry) && entry >= 0 && entry < shape[k]) ranges[k] = [entry, entry + 1];
    else throw new InputError(`${maps}, so ice.map.index runs from 0 to ${shape[k] - 1}, not to ${entry}.`);
  });
  return { ranges, warnings };
}
