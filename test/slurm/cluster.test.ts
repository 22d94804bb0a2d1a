// Under a real Slurm. It fails if cluster.sh cannot start one.
import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import Papa from 'papaparse';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { logPattern } from '../../src/cli/slurm/quoting.js';
import { AWKWARD, TINY_PROBLEM } from './awkward.js';

const [CLUSTER, CLI] = ['cluster.sh', '../../dist/cli.js'].map((name) =>
  fileURLToPath(new URL(name, import.meta.url)),
);
/** With none of the user's settings, which might lead to a real cluster. */
const env: NodeJS.ProcessEnv = { PATH: process.env.PATH };
const root = mkdtempSync(join(tmpdir(), 'flexwave-cluster-'));

async function run(command: string, args: string[], cwd = root) {
  return (await promisify(execFile)(command, args, { cwd, env, timeout: 100_000 })).stdout.trim();
}

const readRows = (path: string) =>
  Papa.parse<Record<string, number>>(readFileSync(path, 'utf8').trim(), { header: true, dynamicTyping: true })
    .data;

beforeAll(async () => {
  env.SLURM_CONF = await run('bash', [CLUSTER, 'start']);
});

afterAll(async () => {
  if (env.SLURM_CONF) {
    await run('bash', [CLUSTER, 'stop']);
    expect(existsSync(dirname(env.SLURM_CONF))).toBe(false);
  }
  rmSync(root, { recursive: true });
});

it('listens on loopback only', async () => {
  expect(await run('bash', [CLUSTER, 'addresses'])).toMatch(/^127\.[\d.]+:\d+\n127\.[\d.]+:\d+$/);
});

it('gives the rows of an unbroken run, from an array of 3 in an awkward folder', async () => {
  const [folder, slashed] = [AWKWARD, 'a\\b%j'].map((name) => join(root, name));
  for (const path of [folder, slashed]) mkdirSync(path);
  writeFileSync(join(folder, 'ice.json'), JSON.stringify(TINY_PROBLEM));
  const sweep = [CLI, 'sweep', 'ice.json', '--vary', 'wave.omega=0.8:1:5', '--backend', 'cpu'];
  const name = `${AWKWARD}.csv`;
  const printed = await run(process.execPath, [...sweep, '--slurm', '3', `--out=${name}`], folder);
  await run(process.execPath, [...sweep, '--out', 'unbroken.csv'], folder);
  expect(await run('squeue', ['--noheader'])).toBe('');
  writeFileSync(join(folder, 'ice.json'), 'edited while the jobs wait');

  // The line that the command said to run, from another folder.
  await run('bash', ['--norc', '-c', `${printed.split('\n')[1]} --time=5 -p main --mem-per-cpu=1G`]);
  await run('sbatch', [`--output=${logPattern(slashed, '%j.log', 'fixed.log')}`, '--wrap=true']);
  await expect.poll(() => run('squeue', ['--noheader']), { interval: 300, timeout: 200_000 }).toBe('');

  const logs = join(folder, `${name}.slurm`, 'logs');
  expect(readdirSync(logs)).toEqual(['merge.log', 'part-1.log', 'part-2.log', 'part-3.log']);
  expect(readFileSync(join(logs, 'merge.log'), 'utf8')).toContain('from 3 parts');
  expect(readdirSync(slashed)).toEqual(['fixed.log']);
  const [merged, unbroken] = [name, 'unbroken.csv'].map((file) => readRows(join(folder, file)));
  expect(merged.map((row) => row['wave.omega'])).toEqual([0.8, 0.85, 0.9, 0.95, 1]);
  for (const [i, row] of merged.entries()) {
    expect(row.converged).toBe(true);
    for (const column of [
      'wavenumber',
      'potential_0_re',
      'potential_0_im',
      'velocity_0_re',
      'scattered_0_im',
    ])
      expect(row[column]).toBeCloseTo(unbroken[i][column], 7);
  }
});
