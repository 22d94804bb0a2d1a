import { open, readFile, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../errors.js';
import { explainFileFault } from '../node/output-fault.js';
import { parseSetting, withSetting } from '../problem/overrides.js';
import { parseProblem } from '../problem/parse.js';

export interface LoadedProblem {
  /** With the settings applied, and not yet checked. */
  readonly problem: unknown;
  /** The folder that its paths are relative to. */
  readonly directory: string;
  /** The files that the run reads, which no output may replace. */
  readonly inputs: readonly string[];
}

interface Source {
  readonly kind: 'file' | 'stream' | 'example' | 'map';
  readonly problem: unknown;
}

const SNIFF_BYTES = 256;

function valueAt(tree: unknown, ...keys: string[]): unknown {
  const child = (node: unknown, key: string): unknown =>
    typeof node === 'object' && node !== null ? (node as Record<string, unknown>)[key] : undefined;
  return keys.reduce(child, tree);
}

function mapFileOf(problem: unknown): unknown {
  return valueAt(problem, 'ice', 'map', 'file');
}

/** By its extension, or because it opens as a JSON object or a comment does. */
async function isProblemFile(path: string): Promise<boolean> {
  if (/\.json[c5]?$/i.test(path)) return true;
  const file = await open(path);
  try {
    const { buffer: head, bytesRead } = await file.read(Buffer.alloc(SNIFF_BYTES));
    return /^\s*([{/]|$)/.test(head.toString('utf8', 0, bytesRead));
  } finally {
    await file.close();
  }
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
    // A pipe can be read only once, so it is not sniffed.
    if (entry.isFile() && !(await isProblemFile(name))) {
      return { kind: 'map', problem: { ice: { map: { file: name } } } };
    }
    return { kind: entry.isFile() ? 'file' : 'stream', problem: parseProblem(await readFile(name), name) };
  } catch (fault) {
    if (valueAt(fault, 'code') !== 'ENOENT') throw explainFileFault(fault, `Cannot read "${name}"`);
    return readExample(name, `There is no file or example named "${name}".`);
  }
}

/** Reads PROBLEM, which is a problem file, an example's name or a map file, and applies each `--set`. */
export async function loadProblem(name: string, settings: readonly string[]): Promise<LoadedProblem> {
  const overrides = settings.map((setting) => parseSetting(setting));
  const source = await readSource(name);
  let { problem } = source;
  let directory = resolve(source.kind === 'file' ? dirname(name) : '.');
  for (const [key, value] of overrides) {
    problem = withSetting(problem, key, value);
    // The map is a problem's only path, and one typed on the command line starts from the working folder.
    if (mapFileOf(withSetting({}, key, value)) !== undefined) directory = resolve('.');
  }
  if (source.kind === 'map' && valueAt(problem, 'wave') === undefined) {
    throw new InputError(
      `"${name}" is taken as a thickness map, which needs a wave. Add --set wave.period=SECONDS, such as --set wave.period=20.`,
    );
  }
  const map = mapFileOf(problem);
  const inputs = typeof map === 'string' ? [resolve(directory, map)] : [];
  if (source.kind === 'file' || source.kind === 'map') inputs.push(resolve(name));
  return { problem, directory, inputs };
}
