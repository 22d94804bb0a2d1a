import { InputError } from '../../errors.js';
import type { ByteSource } from '../../platform.js';
import { textOf, type Attributes } from './cf/container.js';
import { formatOf } from './formats.js';

/** A study's `problem` lacks the varied values, so solving it would repeat none of the study's solves. */
function problemIn(file: { attributes: Attributes }, { name }: ByteSource): string | undefined {
  const kind = textOf(file, 'flexwave_study');
  if (kind === undefined) return textOf(file, 'problem');
  throw new InputError(
    `"${name}" holds the results of many solves by flexwave ${kind}, not one problem. Give the problem file that ` +
      'it was made from, and choose a case with --set KEY=VALUE. The attribute "problem" holds a copy, as JSON.',
  );
}

/** The JSON in the `problem` attribute of a result file, also after conversion to NetCDF classic. */
export async function readStoredProblem(source: ByteSource): Promise<string | undefined> {
  const format = await formatOf(source);
  if (format === 'NetCDF classic') {
    const { readClassicHeader } = await import('./netcdf/classic-header.js');
    return problemIn(await readClassicHeader(source), source);
  }
  if (format !== 'NetCDF-4') return undefined;
  const { withHdf5 } = await import('./hdf5-container.js');
  const file = await withHdf5(source, format, (container) => {
    container.close();
    return Promise.resolve(container);
  });
  return problemIn(file, source);
}
