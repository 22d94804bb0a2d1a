import { InputError } from '../../errors.js';
import type { Result } from '../../result.js';
import type { PlotAssets } from '../plot/rasterise.js';
import { resultContents, type Contents } from './blocks.js';

export interface EncodeOptions {
  /** Fetches the rasteriser and the font. Only `.png` needs it. */
  readonly loadPlotAssets?: () => Promise<PlotAssets>;
}

export type Encoder<Subject> = (subject: Subject, options: EncodeOptions) => Promise<Uint8Array>;

/** By extension. Each encoder is loaded on first use, since its libraries are large. */
export const ARRAY_ENCODERS = {
  '.nc': async (contents) => (await import('./netcdf.js')).encodeNetcdf(contents),
  '.tif': async (contents) => (await import('./geotiff.js')).encodeGeotiff(contents),
  '.npz': async (contents) => (await import('./npz.js')).encodeNpz(contents),
} satisfies Record<string, Encoder<Contents>>;

export function plotAssets({ loadPlotAssets }: EncodeOptions): Promise<PlotAssets> {
  if (!loadPlotAssets) throw new InputError('A .png needs the option loadPlotAssets.');
  return loadPlotAssets();
}

function arrays(format: keyof typeof ARRAY_ENCODERS): Encoder<Result> {
  return (result) => ARRAY_ENCODERS[format](resultContents(result));
}

const ENCODERS = new Map<string, Encoder<Result>>([
  ['.nc', arrays('.nc')],
  [
    '.png',
    async (result, options) => (await import('./png.js')).encodePng(result, await plotAssets(options)),
  ],
  ['.tif', arrays('.tif')],
  ['.tiff', arrays('.tif')],
  ['.npz', arrays('.npz')],
  ['.csv', async (result) => (await import('./csv.js')).encodeCsv(result)],
]);

function encoderFor(extension: string): Encoder<Result> {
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
