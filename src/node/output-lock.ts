// One writer to a file. Node has no flock, and cluster file systems often lack it, so a lock is a file that names
// its holder, who touches it every few seconds. A lock whose holder has died, or has stopped touching it, is taken over.
import { fstatSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { InputError } from '../errors.js';
import { explainFileFault } from './output-fault.js';
import { withDescriptor } from './output-file.js';
import { isRunning, parseHolder, thisHolder, type Holder } from './output-holder.js';

const LOCK_SUFFIX = '.flexwave-lock';

export interface LockTiming {
  readonly beatMs: number;
  /** A holder that cannot be seen has died if its lock is untouched for this long. */
  readonly silenceMs: number;
}

export interface Lock {
  /** Throws an `InputError` if another process has taken over, as after a long suspension. */
  readonly check: () => void;
  readonly release: () => Promise<void>;
}

const TIMING: LockTiming = { beatMs: 2000, silenceMs: 30_000 };
/** A lock as old as this is not watched: no two clocks of a cluster differ by so much. */
const LONG_DEAD_MS = 600_000;

/** On a thread of its own, because a solve may keep the main one for minutes. */
const HEARTBEAT = `
  const { readFileSync, utimesSync } = require('node:fs');
  const { files, text, beatMs } = require('node:worker_threads').workerData;
  setInterval(() => {
    for (const file of files) {
      try {
        if (readFileSync(file, 'utf8') === text) utimesSync(file, new Date(), new Date());
      } catch {}
    }
  }, beatMs);`;

export const lockBeside = (path: string): string => join(dirname(path), `.${basename(path)}${LOCK_SUFFIX}`);

const codeOf = (fault: unknown): string | undefined => (fault as NodeJS.ErrnoException).code;

/** Opening a file, unlike a bare stat, makes an NFS client ask its server. */
function look(file: string): { text: string; touched: number } | undefined {
  try {
    return withDescriptor(file, 'r', (opened) => ({
      text: readFileSync(opened, 'utf8'),
      touched: fstatSync(opened).mtimeMs,
    }));
  } catch (fault) {
    if (codeOf(fault) === 'ENOENT' || codeOf(fault) === 'ESTALE') return undefined;
    throw fault;
  }
}

function removeIfStill(file: string, text: string): void {
  if (look(file)?.text === text) rmSync(file, { force: true });
}

const nameOf = (holder?: Holder): string =>
  holder ? `process ${holder.pid} on ${holder.host}` : 'another process';

/** Removes the lock on `path` if its holder has died, and throws if it lives. */
async function clearStale(
  path: string,
  self: Holder,
  say: (note: string) => void,
  timing: LockTiming,
): Promise<void> {
  const file = lockBeside(path);
  const seen = look(file);
  if (!seen) return;
  const holder = parseHolder(seen.text);
  let running = holder && isRunning(holder, self);
  if (running === undefined && Date.now() - seen.touched < LONG_DEAD_MS) {
    // A lock without a name is being written just now, or never will be.
    const patience = holder ? timing.silenceMs : timing.beatMs / 2;
    if (holder)
      say(
        `"${path}" was locked by ${nameOf(holder)}. Watching for up to ${patience / 1000} s to see if that still runs.`,
      );
    for (const end = performance.now() + patience; !running && performance.now() < end;) {
      await sleep(timing.beatMs / 8);
      const now = look(file);
      if (now?.text !== seen.text) return;
      running = now.touched !== seen.touched;
    }
  }
  if (running)
    throw new InputError(
      `"${path}" is being written by ${nameOf(holder)}. Wait for it or stop it, or choose another --out.`,
    );
  removeIfStill(file, seen.text);
}

function create(file: string, text: string): boolean {
  try {
    writeFileSync(file, text, { flag: 'wx' });
    return true;
  } catch (fault) {
    if (codeOf(fault) === 'EEXIST') return false;
    throw fault;
  }
}

/** Locks all of `paths`, or throws an `InputError` and locks none. `say` hears why it is waiting. */
export async function lockOutputs(
  paths: readonly string[],
  say: (note: string) => void,
  timing = TIMING,
): Promise<Lock> {
  const self = thisHolder();
  const text = `${JSON.stringify(self)}\n`;
  const files = paths.map(lockBeside);
  const heart = new Worker(HEARTBEAT, { eval: true, workerData: { files, text, beatMs: timing.beatMs } });
  heart.unref();
  const release = async (): Promise<void> => {
    await heart.terminate();
    for (const file of files) {
      try {
        removeIfStill(file, text);
      } catch {
        // A lock that is left behind is stale, and the next run takes it over.
      }
    }
  };
  const check = (): void => {
    for (const [place, file] of files.entries()) {
      try {
        const seen = look(file);
        // A lock that someone has tidied away is put back.
        if (seen ? seen.text === text : create(file, text)) continue;
        const taker = nameOf(seen && parseHolder(seen.text));
        throw new InputError(`"${paths[place]}" has been taken over by ${taker}, so this run stops.`);
      } catch (fault) {
        throw explainFileFault(fault, `Cannot keep the lock on "${paths[place]}"`);
      }
    }
  };
  // Side by side, so that the waits do not add up.
  const cleared = await Promise.allSettled(paths.map((path) => clearStale(path, self, say, timing)));
  for (const [place, path] of paths.entries()) {
    try {
      const outcome = cleared[place];
      if (outcome.status === 'rejected') throw outcome.reason;
      while (!create(files[place], text)) await clearStale(path, self, say, timing);
    } catch (fault) {
      await release();
      throw explainFileFault(fault, `Cannot lock "${path}"`);
    }
  }
  return { check, release };
}
