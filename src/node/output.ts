import { extname } from 'node:path';
import { checkFormat, encodeResult } from '../io/write/formats.js';
import type { Result } from '../result.js';
import { loadPlotAssets } from './assets.js';
import { checkWritable, writeAtomically } from './output-file.js';

/** Throws the `InputError` that `writeResult` would, or one if `path` is among `inputs`. For use before a solve. */
export async function checkResultPath(path: string, inputs: readonly string[] = []): Promise<void> {
  await checkWritable(path, inputs);
  checkFormat(extname(path));
}

/** Writes a result in the format that the path's extension names. */
export async function writeResult(result: Result, path: string): Promise<void> {
  await writeAtomically(path, await encodeResult(result, extname(path), { loadPlotAssets }));
}
