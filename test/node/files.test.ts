import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { openFile } from '../../src/node/files.js';
import { scratchDirectory } from '../support/python.js';

const directory = scratchDirectory();
writeFileSync(join(directory, 'digits'), '0123456789');

test('reads pieces of a file relative to a directory, and stops at its end', async () => {
  const source = await openFile('digits', directory);
  const text = async (offset: number, length: number): Promise<string> =>
    new TextDecoder().decode(await source.read(offset, length));
  expect(source).toMatchObject({ name: 'digits', size: 10, path: join(directory, 'digits') });
  expect([await text(2, 3), await text(8, 2 ** 40), await text(12, 1)]).toEqual(['234', '89', '']);
});

test.runIf(existsSync('/proc/self/fd'))('holds no descriptor', async () => {
  const before = readdirSync('/proc/self/fd').length;
  for (let i = 0; i < 20; i++) await (await openFile('digits', directory)).read(0, 4);
  expect(readdirSync('/proc/self/fd').length).toBe(before);
});

test('says why a file cannot be read, and where it looked', async () => {
  await expect(openFile('absent.nc', directory)).rejects.toThrow(`no such file (looked at ${directory}`);
  await expect(openFile(directory)).rejects.toThrow('it is a directory');
  writeFileSync(join(directory, 'fleeting'), 'abc');
  const source = await openFile('fleeting', directory);
  rmSync(join(directory, 'fleeting'));
  await expect(source.read(0, 1)).rejects.toThrow(InputError);
});
