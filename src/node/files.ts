import { closeSync, openSync, readSync } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../errors.js';
import { syncSource } from '../io/read/bytes.js';
import type { ByteSource } from '../platform.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'you have no permission to read it',
};

function unreadable(name: string, path: string, reason: string): InputError {
  return new InputError(`Cannot read ${name}: ${reason}${path === name ? '' : ` (looked at ${path})`}.`);
}

function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Holds the descriptor for this read alone, so that a source needs no closing. */
function readPiece(path: string, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  const descriptor = openSync(path, 'r');
  try {
    let filled = 0;
    while (filled < length) {
      const count = readSync(descriptor, bytes, filled, Math.min(length - filled, 2 ** 30), offset + filled);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

/** A file on disk, relative to `directory` or else to the working directory. */
export async function openFile(name: string, directory = '.'): Promise<ByteSource> {
  const path = resolve(directory, name);
  const status = await access(path, constants.R_OK)
    .then(() => stat(path))
    .catch((error: unknown) => {
      throw unreadable(name, path, reasonOf(error));
    });
  if (!status.isFile())
    throw unreadable(name, path, status.isDirectory() ? 'it is a directory' : 'it is not a regular file');
  const { size } = status;
  return syncSource({ name, size, path }, (offset, length) => {
    try {
      return readPiece(path, offset, Math.max(0, Math.min(length, size - offset)));
    } catch (error) {
      throw unreadable(name, path, reasonOf(error));
    }
  });
}
