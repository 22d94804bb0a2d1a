import type { Result } from '../../result.js';
import { encodeResult } from './formats.js';

/** A result as the bytes of a NetCDF-4, GeoTIFF, NumPy or CSV file. The writer loads on first use. */
export function encode(result: Result, format: 'nc' | 'tif' | 'npz' | 'csv'): Promise<Uint8Array> {
  return encodeResult(result, format);
}
