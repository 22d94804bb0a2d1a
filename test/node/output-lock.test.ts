import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { thisHolder } from '../../src/node/output-holder.js';
import { lockBeside, lockOutputs } from '../../src/node/output-lock.js';
import { scratchDirectory } from '../support/python.js';

const directory = scratchDirectory();
const [path, other] = ['a.csv', 'a.nc'].map((name) => join(directory, name));
const file = lockBeside(path);
const lock = (paths = [path], silenceMs = 100) =>
  lockOutputs(paths, () => undefined, { beatMs: 20, silenceMs });
const heldBy = (changes: object) => {
  writeFileSync(file, JSON.stringify({ ...thisHolder(), ...changes }));
};
const NEVER = 1e9;

async function expectTaken(silenceMs?: number): Promise<void> {
  await (await lock([path], silenceMs)).release();
  expect(readdirSync(directory)).toEqual([]);
}

test('a held lock refuses a second holder, who then holds nothing', async () => {
  const first = await lock();
  await expect(lock([other, path])).rejects.toThrow(`is being written by process ${process.pid}`);
  await first.release();
  await expectTaken();
});

test.runIf(process.platform === 'linux')('a reused process id and a zombie hold nothing', async () => {
  heldBy({ started: '1' });
  await expectTaken(NEVER);

  // The shell becomes a sleep, which never waits for its child.
  const parent = spawn('sh', ['-c', 'sleep 0.1 & echo $!; exec sleep 60']);
  try {
    const pid = Number(String((await once(parent.stdout, 'data'))[0]));
    const status = () => readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ');
    while (status()[2] !== 'Z') await sleep(10);
    heldBy({ pid, started: status()[21] });
    await expectTaken(NEVER);
  } finally {
    parent.kill();
  }
});

test("another host's lock holds while it is touched, and no longer", async () => {
  heldBy({ host: 'node-7' });
  const heart = setInterval(() => {
    utimesSync(file, new Date(), new Date());
  }, 5);
  await expect(lock([path], NEVER)).rejects.toThrow('on node-7');
  clearInterval(heart);
  await expectTaken();

  heldBy({ host: 'node-7' });
  utimesSync(file, 0, 0);
  await expectTaken(NEVER);
  writeFileSync(file, '');
  await expectTaken(NEVER);
});

test('a holder touches its lock while its main thread is busy, and notices a takeover', async () => {
  const held = await lock();
  utimesSync(file, 0, 0);
  const end = Date.now() + 60_000;
  while (statSync(file).mtimeMs === 0 && Date.now() < end)
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  expect(statSync(file).mtimeMs).toBeGreaterThan(0);

  rmSync(file);
  held.check();
  heldBy({ host: 'node-7' });
  expect(held.check).toThrow('taken over');
  await held.release();
  expect(readFileSync(file, 'utf8')).toContain('node-7');
});
