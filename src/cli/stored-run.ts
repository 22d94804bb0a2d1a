import { existsSync } from 'node:fs';
import { dirname, resolve, win32 } from 'node:path';
import { InputError } from '../errors.js';
import type { Result } from '../result.js';
import { printError } from './terminal.js';

/** The result with its map's full path, so that the stored run repeats from any folder. */
export function withFullMapPath(result: Result, directory: string): Result {
  const { problem } = result;
  const { map } = problem.ice;
  if (!map) return result;
  const ice = { ...problem.ice, map: { ...map, file: resolve(directory, map.file) } };
  return { ...result, problem: { ...problem, ice } };
}

/** The map that the result file `name` was solved on: where it was then, or else beside the result. */
export function findStoredMap(name: string, map: string): string {
  const stored = resolve(dirname(name), map);
  if (existsSync(stored)) return stored;
  // Windows' rules split at either kind of slash, and the result may come from there.
  const beside = resolve(dirname(name), win32.basename(map));
  if (beside === resolve(name) || !existsSync(beside)) {
    throw new InputError(
      `The run stored in "${name}" used the map ${map}, which is no longer there. ` +
        'Put the map beside the result, or name it with --set ice.map.file=PATH.',
    );
  }
  printError(`warning: The map ${map} is no longer there, so ${beside} is taken for it.`);
  return beside;
}
