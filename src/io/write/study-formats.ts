import { InputError } from '../../errors.js';
import type { Maps, Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';
import type { Contents } from './blocks.js';
import { ARRAY_ENCODERS, plotAssets, type EncodeOptions, type Encoder } from './formats.js';
import { mapsContents, probeBytes, sweepContents } from './study-contents.js';
import { probesOf } from './study-probes.js';

export interface StudyResult {
  readonly study: Study;
  /** Any of its rows, sorted by index. */
  readonly rows: readonly SweepRow[];
  /** For an ensemble or a sea. */
  readonly maps?: Maps;
}

/** A NetCDF file is built in memory. */
const MOST_NETCDF_BYTES = 2 ** 30;

function mapsOf({ study, maps }: StudyResult): Maps {
  if (!maps) throw new InputError(`This ${study.kind} has no maps to write. Write its rows to a .csv.`);
  return maps;
}

function contentsOf(result: StudyResult): Contents {
  const { study, rows } = result;
  return study.kind === 'sweep' ? sweepContents(study, rows) : mapsContents(study, rows, mapsOf(result));
}

function arrays(format: keyof typeof ARRAY_ENCODERS): Encoder<StudyResult> {
  return (result) => ARRAY_ENCODERS[format](contentsOf(result));
}

const picture: Encoder<StudyResult> = async (result, options) => {
  const { study, rows } = result;
  const svg =
    study.kind === 'sweep'
      ? (await import('../plot/sweep-figure.js')).sweepFigure(study, rows)
      : (await import('../plot/maps-figure.js')).mapsFigure(study, rows, mapsOf(result));
  return (await import('../plot/rasterise.js')).rasterise(svg, await plotAssets(options));
};

const SWEEP_ENCODERS = new Map([
  ['.nc', arrays('.nc')],
  ['.png', picture],
]);
const MAPS_ENCODERS = new Map([
  ...SWEEP_ENCODERS,
  ['.tif', arrays('.tif')],
  ['.tiff', arrays('.tif')],
  ['.npz', arrays('.npz')],
]);

const extensionOf = (path: string): string => /(?<=[^/\\])\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? '';

function encoderFor(study: Study, path: string): Encoder<StudyResult> {
  const refusal = (reason: string): InputError => new InputError(`Cannot write "${path}": ${reason}`);
  const extension = extensionOf(path);
  const encoders = study.kind === 'sweep' ? SWEEP_ENCODERS : MAPS_ENCODERS;
  const encoder = encoders.get(extension);
  if (!encoder) {
    const cause = extension ? `flexwave ${study.kind} does not write ${extension}` : 'it needs an extension';
    throw refusal(`${cause}. Use one of .csv, ${[...encoders.keys()].join(', ')}.`);
  }
  if (study.kind !== 'sweep') return encoder;
  if (extension === '.png' && probesOf(study).length === 0)
    throw refusal(`it plots the probes, and the problem has none. Add some, as in --set 'probes=[[0,0]]'.`);
  if (extension === '.nc' && probeBytes(study) > MOST_NETCDF_BYTES)
    throw refusal('its values at the probes would pass 1 GiB. Use fewer probes or fewer rows.');
  return encoder;
}

/** Throws an `InputError` unless this study can be written in the format that the path's extension names. */
export function checkStudyFormat(study: Study, path: string): void {
  if (extensionOf(path) !== '.csv') encoderFor(study, path);
}

/** A study as the bytes of a file of that name, in any format but `.csv`. A `.png` needs `loadPlotAssets`. */
export async function encodeStudy(
  result: StudyResult,
  path: string,
  options: EncodeOptions = {},
): Promise<Uint8Array> {
  return encoderFor(result.study, path)(result, options);
}
