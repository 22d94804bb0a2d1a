import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { TINY_PROBLEM } from '../../slurm/awkward.js';
import { flexwave } from '../launch.js';

let root: string;
const sweep = (words: string, problem: object = TINY_PROBLEM) =>
  flexwave(`sweep - --vary wave.omega=0.8,0.9,1 --out r.csv ${words}`, root, JSON.stringify(problem));
const job = (script: string) =>
  spawnSync(join(root, 'r.csv.slurm', script), {
    cwd: '/',
    env: { SLURM_ARRAY_TASK_ID: '2' },
    encoding: 'utf8',
  });
const refusal = (text: string) => ({ status: 2, stderr: expect.stringContaining(text) });

beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'flexwave-jobs-'))));
afterEach(() => rmSync(root, { recursive: true }));

describe('--slurm', () => {
  it.each([
    ['--slurm 0', 'a whole number from 1'],
    ['--slurm 2 --shard 1/2', 'cannot be used with'],
    ['--slurm 4', 'Give --slurm 3 or less'],
  ])('refuses %s, and writes nothing', async (words, reason) => {
    expect(await sweep(words)).toMatchObject(refusal(reason));
    expect(readdirSync(root)).toEqual([]);
  });

  it('leaves a folder that is not its own', async () => {
    mkdirSync(join(root, 'r.csv.slurm/logs'), { recursive: true });
    expect(await sweep('--slurm 2 --overwrite')).toMatchObject(refusal('holds no jobs'));
    expect(readdirSync(join(root, 'r.csv.slurm'))).toEqual(['logs']);
  });

  it('keeps begun parts from another study or split, and names those that are missing', async () => {
    expect(JSON.parse((await sweep('--slurm 3 --json')).stdout)).toMatchObject({
      tasks: 3,
      rows: 3,
      cpus: 1,
    });
    expect(job('task.sh').status).toBe(0);
    expect(job('merge.sh')).toMatchObject(refusal('Parts 1/3, 3/3 are missing'));
    expect(await sweep('--slurm 2')).toMatchObject(refusal('only --slurm 3 carries on'));
    expect(await sweep('--slurm 3 --set ice.thickness=4')).toMatchObject(
      refusal('ice.thickness is 5 there and 4 here'),
    );
    const part = join(root, 'r.csv.slurm/parts/part-2-of-3.csv');
    expect((await sweep('--slurm 3 --retry')).status).toBe(0);
    expect(existsSync(part)).toBe(true);
    expect((await sweep('--slurm 3 --set ice.thickness=4 --overwrite')).status).toBe(0);
    expect(existsSync(part)).toBe(false);
  });

  it('writes tasks that refuse a map which has changed since', async () => {
    const writeMap = (middle: number) =>
      writeFileSync(join(root, 'map.txt'), `5 5 5 5 5\n5 5 ${middle} 5 5\n5 5 5 5 5\n`);
    writeMap(6);
    const ice = { thickness: 5, map: { file: 'map.txt', spacing: 100 } };
    expect(await sweep('--slurm 2', { wave: { omega: 1 }, ice, grid: { spacing: 25 } })).toMatchObject({
      status: 0,
    });
    writeMap(7);
    expect(job('task.sh')).toMatchObject(refusal('the contents of ice.map.file differ'));
  });
});
