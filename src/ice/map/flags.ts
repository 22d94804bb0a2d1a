import { syncReaderOf } from '../../io/read/bytes.js';
import type { ByteSource } from '../../platform.js';

type Flags = readonly [values: unknown, meanings: unknown];

async function hdf5Flags(source: ByteSource, variable: string): Promise<Flags | undefined> {
  const { openHdf5 } = await import('../../io/hdf5.js');
  const { file, close } = await openHdf5(source.size, await syncReaderOf(source));
  try {
    const entity = file.get(variable);
    if (!entity || !('attrs' in entity)) return undefined;
    const attributes = new Map(Object.entries(entity.attrs));
    return [attributes.get('flag_values')?.json_value, attributes.get('flag_meanings')?.json_value];
  } finally {
    close();
  }
}

/** A list, whether it was stored as one or as text. */
const wordsOf = (list: unknown): string[] =>
  [list]
    .flat()
    .join(' ')
    .match(/[^\s,]+/g) ?? [];

/** A NetCDF variable's CF `flag_meanings`, by their `flag_values`. Empty where there are none. */
export async function flagMeanings(source: ByteSource, variable: string): Promise<Map<number, string>> {
  const signature = String.fromCharCode(...(await source.read(0, Math.min(4, source.size))));
  const flags = signature === '\x89HDF' ? await hdf5Flags(source, variable) : undefined;
  const [values, meanings] = [wordsOf(flags?.[0]), wordsOf(flags?.[1])];
  if (values.length !== meanings.length) return new Map();
  return new Map(values.map((value, n) => [parseFloat(value), meanings[n]]));
}
