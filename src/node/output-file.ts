import { createHash } from 'node:crypto';
import { constants, rmSync, type BigIntStats, openSync, closeSync } from 'node:fs';
import { access, chmod, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../errors.js';
import { explainFileFault } from './output-fault.js';

type Contents = Uint8Array | string | Iterable<string>;

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function withDescriptor<Value>(path: string, flags: string, use: (file: number) => Value): Value {
  const file = openSync(path, flags);
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}

export async function entryAt(path: string): Promise<BigIntStats | undefined> {
  try {
    return await stat(path, { bigint: true });
  } catch (fault) {
    if ((fault as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw fault;
  }
}

/** The file behind any link, so that writing leaves the link in place. */
async function targetOf(path: string): Promise<string> {
  return (await entryAt(path)) ? realpath(path) : path;
}

/** How the names of a file's temporaries start. */
function temporaryStem(target: string): string {
  return `.flexwave-${createHash('sha256').update(basename(target)).digest('hex').slice(0, 16)}-`;
}

/** Removes the temporaries that a killed writer of `path` left. For the holder of its lock. */
export async function removeTemporaries(path: string): Promise<void> {
  const target = await targetOf(path);
  const stem = temporaryStem(target);
  for (const name of await readdir(dirname(target))) {
    if (name.startsWith(stem)) await rm(join(dirname(target), name), { force: true });
  }
}

/** Lends an empty file beside `target`, and removes it afterwards, even if a signal ends the process. */
async function withTemporary(
  target: string,
  use: (temporary: string) => Promise<void>,
  signals: readonly NodeJS.Signals[] = ENDING_SIGNALS,
): Promise<void> {
  const temporary = join(dirname(target), `${temporaryStem(target)}${crypto.randomUUID()}.tmp`);
  const release = (): void => {
    rmSync(temporary, { force: true });
    for (const signal of signals) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    // A program with a listener of its own has chosen to outlive the signal.
    if (process.listenerCount(signal) > 1) return;
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of signals) process.on(signal, onSignal);
  try {
    // Created synchronously, so that it cannot appear after a signal has removed it.
    closeSync(openSync(temporary, 'wx'));
    await use(temporary);
  } finally {
    // Signals are delivered between turns of the event loop: let one that is waiting through.
    await new Promise((resolve) => setImmediate(resolve));
    release();
  }
}

/** Throws an `InputError` unless `path` can be written without harm to any of `inputs`. Changes nothing. */
export async function checkWritable(path: string, inputs: readonly string[]): Promise<void> {
  const lead = `Cannot write "${path}"`;
  try {
    const entry = await entryAt(path);
    if (entry?.isDirectory() || /[/\\]$/.test(path))
      throw new InputError(`${lead}: it is a folder. Name a file.`);
    if (entry) {
      if (!entry.isFile()) throw new InputError(`${lead}: it is not a regular file.`);
      // An input that cannot be read is for its reader to report.
      const read = await Promise.all(inputs.map((input) => entryAt(input).catch(() => undefined)));
      if (read.some((input) => input?.dev === entry.dev && input.ino === entry.ino)) {
        throw new InputError(`${lead}: it is an input of this run. Choose another name.`);
      }
      await access(path, constants.W_OK);
    } else if (!(await entryAt(dirname(path)))) {
      throw new InputError(`${lead}: the folder "${dirname(path)}" does not exist. Create it first.`);
    }
    await withTemporary(await targetOf(path), (temporary) => access(temporary, constants.W_OK));
  } catch (fault) {
    throw explainFileFault(fault, lead);
  }
}

/** Leaves at `path` either what was there or all of `contents`. A replaced file keeps its permissions. */
export async function writeAtomically(
  path: string,
  contents: Contents,
  signals: readonly NodeJS.Signals[] = ENDING_SIGNALS,
): Promise<void> {
  try {
    const target = await targetOf(path);
    const replaced = await entryAt(target);
    await withTemporary(
      target,
      async (temporary) => {
        if (replaced) await chmod(temporary, Number(replaced.mode));
        await writeFile(temporary, contents, { flag: 'r+', flush: true });
        await rename(temporary, target);
      },
      signals,
    );
  } catch (fault) {
    throw explainFileFault(fault, `Cannot write "${path}"`);
  }
}

/**
 * `writeAtomically` for the holder of a lock, who writes often and has `removeTemporaries`. It listens for
 * no signal, because one that arrives as its listener leaves is lost.
 */
export const replaceLocked = (path: string, contents: Contents): Promise<void> =>
  writeAtomically(path, contents, []);
