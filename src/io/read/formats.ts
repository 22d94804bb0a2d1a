import { InputError } from '../../errors.js';
import type { ByteSource } from '../../platform.js';
import type { RasterReader } from '../raster.js';

interface Format {
  /** How such a file may begin, a character a byte. */
  readonly signatures: readonly string[];
  readonly load: () => Promise<RasterReader>;
}

const FORMATS = {
  GeoTIFF: {
    signatures: ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'],
    load: async () => (await import('./geotiff/reader.js')).readGeotiff,
  },
  'NetCDF-4': {
    signatures: ['\x89HDF\r\n\x1a\n'],
    load: async () => (await import('./netcdf/version4.js')).readNetcdf4,
  },
  'NetCDF classic': {
    signatures: ['CDF\x01', 'CDF\x02', 'CDF\x05'],
    load: async () => (await import('./netcdf/classic.js')).readNetcdfClassic,
  },
  NumPy: { signatures: ['\x93NUMPY'], load: async () => (await import('./npy.js')).readNpy },
  'MATLAB 5': {
    signatures: ['MATLAB 5.0 MAT-file'],
    load: async () => (await import('./matlab/version5.js')).readMatlab5,
  },
  'MATLAB 7.3': {
    signatures: ['MATLAB 7.3 MAT-file', 'MATLAB 7.0 MAT-file'],
    load: async () => (await import('./matlab/version73.js')).readMatlab73,
  },
} satisfies Record<string, Format>;

type FormatName = keyof typeof FORMATS;

/** Files that are often mistaken for maps: their signature, what they are and what to do. */
const UNREAD = [
  ['PK\x03\x04', 'a zip archive, as .npz and .xlsx files are', 'Unpack it, or save the map as .npy or .csv.'],
  ['\x1f\x8b', 'compressed with gzip', 'Unpack it with gunzip.'],
  ['\x89PNG', 'a PNG picture', 'Use the data behind it.'],
  ['\xff\xd8\xff', 'a JPEG picture', 'Use the data behind it.'],
  ['\xd0\xcf\x11\xe0', 'an Office document', 'Save the table as .csv.'],
  ['version https://git-lfs', 'a Git LFS pointer, not the file itself', 'Fetch it with git lfs pull.'],
];
const HEAD_BYTES = 256;

async function headOf(source: ByteSource): Promise<string> {
  return String.fromCharCode(...(await source.read(0, Math.min(HEAD_BYTES, source.size))));
}

/** Control codes other than white space and DOS's end mark show, unless the bytes are marked as UTF-16. */
function isBinary(head: string): boolean {
  const isControl = (byte: string): boolean =>
    byte > '\0' && byte < ' ' && !/\s/.test(byte) && byte !== '\x1a';
  return !/^(\xff\xfe|\xfe\xff)/.test(head) && ([...head].some(isControl) || head.includes('\0\0\0\0'));
}

/** The binary format that a file's first bytes announce. */
export async function formatOf(source: ByteSource): Promise<FormatName | undefined> {
  const head = await headOf(source);
  return (Object.keys(FORMATS) as FormatName[]).find((name) =>
    FORMATS[name].signatures.some((signature) => head.startsWith(signature)),
  );
}

/** Loads the reader for a file's format, and no other. */
export async function readerFor(source: ByteSource): Promise<RasterReader> {
  if (source.size === 0) throw new InputError(`${source.name} is empty.`);
  const format = await formatOf(source);
  if (format) return FORMATS[format].load();
  const head = await headOf(source);
  const unread = UNREAD.find(([signature]) => head.startsWith(signature));
  if (unread) throw new InputError(`${source.name} is ${unread[1]}. ${unread[2]}`);
  if (!isBinary(head)) return (await import('./text/reader.js')).readText;
  throw new InputError(
    `${source.name} is in an unknown format. Maps are read from ${Object.keys(FORMATS).join(', ')} and text. ` +
      'Convert it first, for example with gdal_translate -of GTiff.',
  );
}
