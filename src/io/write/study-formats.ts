import { InputError } from '../../errors.js';
import type { Maps, Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';
import type { EncodeOptions } from './formats.js';

export interface StudyResult {
  readonly study: Study;
  /** Any of its rows, sorted by index. */
  readonly rows: readonly SweepRow[];
  /** For an ensemble or a sea. */
  readonly maps?: Maps;
}

/** Throws an `InputError` unless this study can be written in the format that the path's extension names. */
export function checkStudyFormat(study: Study, path: string): void {
  const known = study.kind === 'sweep' ? /\.(csv|nc|png)$/i : /\.(csv|nc|png|tiff?|npz)$/i;
  if (!known.test(path)) throw new InputError(`Cannot write "${path}": unknown format.`);
}

/** A study as the bytes of a file of that name, in any format but `.csv`. A `.png` needs `loadPlotAssets`. */
export function encodeStudy(
  _result: StudyResult,
  path: string,
  _options: EncodeOptions = {},
): Promise<Uint8Array> {
  return Promise.reject(new InputError(`Cannot write "${path}" yet.`));
}
