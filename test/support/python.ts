import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

/** A new directory, which is removed after the calling file's tests. */
export function scratchDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), 'flexwave-test-'));
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Runs a script in the system's Python, which has Debian's netCDF4, h5py, SciPy and GDAL. Returns what it prints. */
export function runPython(script: string, directory: string): string {
  return execFileSync('/usr/bin/python3', ['-'], {
    input: script,
    cwd: directory,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}
