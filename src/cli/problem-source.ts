import { readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../errors.js';
import { readStoredProblem } from '../io/read/stored-problem.js';
import { openFile } from '../node/files.js';
import { explainFileFault } from '../node/output-fault.js';
import { parseSetting, withSetting } from '../problem/overrides.js';
import { parseProblem } from '../problem/parse.js';
import { isProblemFile } from '../problem/recognise.js';
import { findStoredMap } from './stored-run.js';

export interface LoadedProblem {
  /** With the settings applied, and not yet checked. */
  readonly problem: unknown;
  /** The folder that its paths are relative to. */
  readonly directory: string;
  /** The files that the run reads, which no output may replace. */
  readonly inputs: readonly string[];
}

interface Source {
  readonly kind: 'file' | 'stream' | 'example' | 'map' | 'result';
  readonly problem: unknown;
}

function valueAt(tree: unknown, ...keys: string[]): unknown {
  const child = (node: unknown, key: string): unknown =>
    typeof node === 'object' && node !== null ? (node as Record<string, unknown>)[key] : undefined;
  return keys.reduce(child, tree);
}

function mapFileOf(problem: unknown): unknown {
  return valueAt(problem, 'ice', 'map', 'file');
}

/** Each key that names a map file, with its value. The problem need not be checked. */
export function mapFilesOf(problem: unknown): [key: string, file: string][] {
  const materials = valueAt(problem, 'ice', 'materialMaps');
  const keys = Array.isArray(materials) ? materials.map((_, index) => `ice.materialMaps.${index}.file`) : [];
  return ['ice.map.file', ...keys].flatMap<[string, string]>((key) => {
    const file = valueAt(problem, ...key.split('.'));
    return typeof file === 'string' ? [[key, file]] : [];
  });
}

async function readRegularFile(name: string): Promise<Source> {
  const file = await openFile(name);
  if (await isProblemFile(file)) return { kind: 'file', problem: parseProblem(await readFile(name), name) };
  if (file.size === 0) throw new InputError(`${name} is empty.`);
  const stored = await readStoredProblem(file);
  if (stored !== undefined)
    return { kind: 'result', problem: parseProblem(stored, `The problem stored in ${name}`) };
  return { kind: 'map', problem: { ice: { map: { file: name } } } };
}

async function readExample(name: string, complaint: string): Promise<Source> {
  const { findExample } = await import('./find-example.js');
  return { kind: 'example', problem: findExample(name, complaint) };
}

async function readSource(name: string): Promise<Source> {
  if (name === '-') {
    return { kind: 'stream', problem: parseProblem(await buffer(process.stdin), 'standard input') };
  }
  try {
    const entry = await stat(name);
    if (entry.isDirectory()) return await readExample(name, `"${name}" is a folder, not a problem file.`);
    if (entry.isFile()) return await readRegularFile(name);
    // A pipe can be read only once, so it is not sniffed.
    return { kind: 'stream', problem: parseProblem(await readFile(name), name) };
  } catch (fault) {
    if (valueAt(fault, 'code') !== 'ENOENT') throw explainFileFault(fault, `Cannot read "${name}"`);
    return readExample(name, `There is no file or example named "${name}".`);
  }
}

/**
 * Reads PROBLEM, which is a problem file, an example's name, a map or a result, and applies each `--set`.
 * `varied` are the keys that the command will set itself.
 */
export async function loadProblem(
  name: string,
  settings: readonly string[],
  varied: readonly string[] = [],
): Promise<LoadedProblem> {
  const overrides = settings.map((setting) => parseSetting(setting));
  const source = await readSource(name);
  let { problem } = source;
  for (const [key, value] of overrides) problem = withSetting(problem, key, value);
  // The map is a problem's only path, and one typed on the command line starts from the working folder.
  const typedMap = overrides.some(([key, value]) => mapFileOf(withSetting({}, key, value)) !== undefined);
  const directory = resolve(source.kind === 'file' && !typedMap ? dirname(name) : '.');
  const hasWave = valueAt(problem, 'wave') !== undefined || varied.some((key) => key.startsWith('wave.'));
  if (source.kind === 'map' && !hasWave) {
    throw new InputError(
      `"${name}" is taken as a thickness map, which needs a wave. Add --set wave.period=SECONDS, such as --set wave.period=20.`,
    );
  }
  const named = mapFileOf(problem);
  if (source.kind === 'result' && typeof named === 'string' && !typedMap) {
    problem = withSetting(problem, 'ice.map.file', findStoredMap(name, named));
  }
  const inputs = mapFilesOf(problem).map(([, file]) => resolve(directory, file));
  if (source.kind !== 'stream' && source.kind !== 'example') inputs.push(resolve(name));
  return { problem, directory, inputs };
}
