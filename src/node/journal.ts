// A study's journal on disk.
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
import { replaceLocked } from './output-file.js';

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

async function writeAt(path: string, position: number | undefined, text: string): Promise<void> {
  try {
    // Unlike append mode, this creates no headless journal where one has been deleted.
    const handle = await open(path, 'r+');
    try {
      if (position !== undefined) await handle.truncate(position);
      const { size } = await handle.stat();
      const { buffer } = await handle.read(Buffer.alloc(1), 0, 1, size - 1);
      const bytes = Buffer.from(buffer.toString() === '\n' ? text : `\n${text}`);
      for (let done = 0; done < bytes.length;)
        done += (await handle.write(bytes, done, bytes.length - done, size + done)).bytesWritten;
      await handle.datasync();
    } finally {
      await handle.close();
    }
  } catch (fault) {
    throw explainFileFault(fault, `Cannot write "${path}"`);
  }
}

/** Cuts off a torn last line, so that entries can follow. */
export const mendJournal = (path: string, { length }: JournalContents): Promise<void> =>
  writeAt(path, length, '');

/** Resolves once the entry is on the disk. */
export const appendEntry = (path: string, entry: JournalEntry): Promise<void> =>
  writeAt(path, undefined, encodeEntry(entry));
