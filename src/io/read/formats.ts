import { InputError } from '../../errors.js';
import type { ByteSource } from '../../platform.js';
import type { RasterReader } from '../raster.js';

interface Format {
  readonly name: string;
  /** How such a file may begin, a character a byte. */
  readonly signatures: readonly string[];
  /** Absent for a format that is recognised but not read. */
  readonly load?: () => Promise<RasterReader>;
}

const FORMATS: readonly Format[] = [
  {
    name: 'NetCDF-4',
    signatures: ['\x89HDF\r\n\x1a\n'],
    load: async () => (await import('./netcdf4.js')).readNetcdf4,
  },
  { name: 'NetCDF classic', signatures: ['CDF\x01', 'CDF\x02', 'CDF\x05'] },
  { name: 'TIFF', signatures: ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'] },
  { name: 'NumPy', signatures: ['\x93NUMPY'] },
  { name: 'MATLAB', signatures: ['MATLAB'] },
];

const SIGNATURE_BYTES = 8;

/** Loads the reader for a file's format, and no other. */
export async function readerFor(source: ByteSource): Promise<RasterReader> {
  if (source.size === 0) throw new InputError(`${source.name} is empty.`);
  const head = String.fromCharCode(...(await source.read(0, Math.min(SIGNATURE_BYTES, source.size))));
  const format = FORMATS.find(({ signatures }) => signatures.some((signature) => head.startsWith(signature)));
  if (format?.load) return format.load();
  const readable = FORMATS.filter(({ load }) => load).map(({ name }) => name);
  throw new InputError(
    `${source.name} is ${format ? `a ${format.name} file` : 'in an unknown format'}, and maps are read from ` +
      `${readable.join(', ')}. Convert it first, for example with gdal_translate -of netCDF -co FORMAT=NC4.`,
  );
}
