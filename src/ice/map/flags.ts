import { numbersOf, textOf, type Attributes } from '../../io/read/cf/container.js';
import { formatOf } from '../../io/read/formats.js';
import type { ByteSource } from '../../platform.js';

interface Labelled {
  readonly name: string;
  readonly attributes: Attributes;
}

async function netcdfVariables(source: ByteSource): Promise<readonly Labelled[]> {
  const format = await formatOf(source);
  if (format === 'NetCDF classic') {
    const { readClassicHeader } = await import('../../io/read/netcdf/classic-header.js');
    return (await readClassicHeader(source)).variables;
  }
  if (format !== 'NetCDF-4') return [];
  const { withHdf5 } = await import('../../io/read/hdf5-container.js');
  return withHdf5(source, format, (container) => {
    container.close();
    return Promise.resolve(container.variables);
  });
}

/** A NetCDF variable's CF `flag_meanings`, by their `flag_values`. Empty where there are none. */
export async function flagMeanings(source: ByteSource, variable: string): Promise<Map<number, string>> {
  const mask = (await netcdfVariables(source)).find(({ name }) => name === variable);
  if (!mask) return new Map();
  const values = numbersOf(mask, 'flag_values');
  const meanings = textOf(mask, 'flag_meanings')?.split(/[\s,]+/) ?? [];
  return new Map(values.length === meanings.length ? values.map((value, n) => [value, meanings[n]]) : []);
}
