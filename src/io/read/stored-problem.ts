import type { ByteSource } from '../../platform.js';
import { textOf } from './cf/container.js';
import { formatOf } from './formats.js';

/** The JSON in the `problem` attribute of a result file, also after conversion to NetCDF classic. */
export async function readStoredProblem(source: ByteSource): Promise<string | undefined> {
  const format = await formatOf(source);
  if (format === 'NetCDF classic') {
    const { readClassicHeader } = await import('./netcdf/classic-header.js');
    return textOf(await readClassicHeader(source), 'problem');
  }
  if (format !== 'NetCDF-4') return undefined;
  const { withHdf5 } = await import('./hdf5-container.js');
  return withHdf5(source, format, (container) => {
    container.close();
    return Promise.resolve(textOf(container, 'problem'));
  });
}
