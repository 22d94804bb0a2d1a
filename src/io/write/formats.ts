import { InputError } from '../../errors.js';
import type { Result } from '../../result.js';
import type { PlotAssets } from '../plot/rasterise.js';

export interface EncodeOptions {
  /** Fetches the rasteriser and the font. Only `.png` needs it. */
  readonly loadPlotAssets?: () => Promise<PlotAssets>;
}

type Encoder = (result: Result, options: EncodeOptions) => Promise<Uint8Array>;

const encodeTiff: Encoder = async (result) => (await import('./geotiff.js')).encodeGeotiff(result);

/** By extension. Each encoder is loaded on first use, since its libraries are large. */
const ENCODERS = new Map<string, Encoder>([
  ['.nc', async (result) => (await import('./netcdf.js')).encodeNetcdf(result)],
  [
    '.png',
    async (result, { loadPlotAssets }) => {
      if (!loadPlotAssets) throw new InputError('A .png needs the option loadPlotAssets.');
      return (await import('./png.js')).encodePng(result, await loadPlotAssets());
    },
  ],
  ['.tif', encodeTiff],
  ['.tiff', encodeTiff],
  ['.npz', async (result) => (await import('./npz.js')).encodeNpz(result)],
  ['.csv', async (result) => (await import('./csv.js')).encodeCsv(result)],
]);

function encoderFor(extension: string): Encoder {
  const encoder = ENCODERS.get(extension.toLowerCase().replace(/^\.?/, '.'));
  if (encoder) return encoder;
  const cause = extension ? `"${extension}" is not a result format` : 'A result file needs an extension';
  throw new InputError(`${cause}. Use one of ${[...ENCODERS.keys()].join(', ')}.`);
}

/** Throws an `InputError` unless `encodeResult` knows the extension. */
export function checkFormat(extension: string): void {
  encoderFor(extension);
}

/** A result as the bytes of a file with that extension, such as `.nc`. */
export async function encodeResult(
  result: Result,
  extension: string,
  options: EncodeOptions = {},
): Promise<Uint8Array> {
  return encoderFor(extension)(result, options);
}
