// A study's journal on disk.
import { fdatasyncSync, fstatSync, ftruncateSync, readSync, writeSync } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { dirname, relative, resolve, sep } from 'node:path';
import {
  decodeJournal,
  encodeEntry,
  encodeHeader,
  type JournalContents,
  type JournalEntry,
  type JournalHeader,
} from './journal-format.js';
import { explainFileFault } from './output-fault.js';
import { replaceLocked, withDescriptor } from './output-file.js';

export const JOURNAL_SUFFIX = '.journal';

export const journalBeside = (output: string): string => output + JOURNAL_SUFFIX;

/** An output as its journal lists it, so that their folder may move. */
export const listedName = (journal: string, output: string): string =>
  relative(dirname(resolve(journal)), resolve(output)).replaceAll(sep, '/');

/** A file's bytes, or nothing if there is no such file. */
export async function readIfPresent(path: string): Promise<Buffer | undefined> {
  try {
    return await readFile(path);
  } catch (fault) {
    if ((fault as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw explainFileFault(fault, `Cannot read "${path}"`);
  }
}

export async function readJournal(path: string): Promise<JournalContents | undefined> {
  const bytes = await readIfPresent(path);
  return bytes && decodeJournal(bytes, path);
}

/** Makes a new name outlast a power cut, on the systems that can. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** Puts a whole journal in place of any other. */
export async function writeJournal(
  path: string,
  header: JournalHeader,
  entries: readonly JournalEntry[] = [],
): Promise<void> {
  function* lines(): Generator<string> {
    yield encodeHeader(header);
    for (const entry of entries) yield encodeEntry(entry);
  }
  await replaceLocked(path, lines());
  await syncFolder(dirname(path));
}

/** Synchronous, since the next solve must wait anyway and a trip to the thread pool costs more than the call. */
function extend(path: string, text: string, cutAt?: number): void {
  try {
    // Unlike append mode, this creates no headless journal where one has been deleted.
    withDescriptor(path, 'r+', (file) => {
      if (cutAt !== undefined) ftruncateSync(file, cutAt);
      const { size } = fstatSync(file);
      const last = Buffer.alloc(1);
      readSync(file, last, 0, 1, size - 1);
      const bytes = Buffer.from(last.toString() === '\n' ? text : `\n${text}`);
      for (let done = 0; done < bytes.length;)
        done += writeSync(file, bytes, done, bytes.length - done, size + done);
      fdatasyncSync(file);
    });
  } catch (fault) {
    throw explainFileFault(fault, `Cannot write "${path}"`);
  }
}

/** Cuts off a torn last line, so that entries can follow. */
export function mendJournal(path: string, { length }: JournalContents): void {
  extend(path, '', length);
}

/** Returns once the entry is on the disk. */
export function appendEntry(path: string, entry: JournalEntry): void {
  extend(path, encodeEntry(entry));
}
