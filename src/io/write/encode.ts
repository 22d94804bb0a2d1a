import { InputError } from '../../errors.js';
import type { Result } from '../../result.js';

/** A result as the bytes of a file: `nc` is NetCDF-4. The writer loads on first use. */
export async function encode(result: Result, format: 'nc'): Promise<Uint8Array> {
  if (format !== 'nc') throw new InputError(`The format ${JSON.stringify(format)} is unknown. Use "nc".`);
  const { encodeNetcdf } = await import('./netcdf.js');
  return encodeNetcdf(result);
}
