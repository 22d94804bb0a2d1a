// The scripts are run by bash, with stand-ins for node and Slurm's commands that record their arguments.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { logPattern, shellWord } from '../../../src/cli/slurm/quoting.js';
import { scriptsOf } from '../../../src/cli/slurm/scripts.js';
import { AWKWARD } from '../../slurm/awkward.js';
import { seededRandom } from '../../support/random.js';

let root: string, folder: string, cli: string, output: string;

function standIn(name: string, rest = ''): void {
  const record = `printf '%s\\0' "\${0##*/}" "$@" END >>"$ROOT/calls"`;
  writeFileSync(join(root, name), `#!/bin/bash\n${record}\n${rest}\n`, { mode: 0o755 });
}

function run(script: string, args: string[] = [], env = {}) {
  const log = join(root, 'calls');
  writeFileSync(log, '');
  const { status, stdout, stderr } = spawnSync(join(folder, script), args, {
    cwd: root,
    env: { PATH: root, ROOT: root, ...env },
    encoding: 'utf8',
  });
  expect(existsSync(join(root, 'ran'))).toBe(false);
  const calls = readFileSync(log, 'utf8').split('\0END\0').slice(0, -1);
  return { status, stdout, stderr, calls: calls.map((call) => call.split('\0')) };
}

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'flexwave-scripts-'));
  [folder, cli, output] = ['.slurm', '.js', '\\.csv'].map((end) => join(root, AWKWARD + end));
  mkdirSync(folder);
  standIn(AWKWARD);
  standIn('sbatch', '[[ $* == *merge.sh ]] && echo 42 || echo 41');
  standIn('squeue');
  standIn('scancel');
  const scripts = scriptsOf({
    name: 'flexwave-sweep',
    folder,
    tasks: 3,
    cpus: 2,
    gibibytes: 5,
    node: join(root, AWKWARD),
    cli,
    taskFlags: ['--backend', 'cpu'],
    outputs: [output],
  });
  for (const [name, text] of Object.entries(scripts)) {
    expect(text).not.toMatch(/^#SBATCH|\r/m);
    writeFileSync(join(folder, name), text, { mode: 0o755 });
  }
});

afterEach(() => rmSync(root, { recursive: true }));

describe('quoting', () => {
  it.each(['C', 'C.UTF-8'])('gives bash back any text, in the locale %s', (locale) => {
    const random = seededRandom(7);
    const letters = [...'ab \t\n\r\'"\\$`!#%&*?~=(){}[];<>|-é氷🧊\u001b\u0001\u007f\u0085\u202e'];
    const pick = () => letters[Math.floor(random() * letters.length)];
    const texts = Array.from({ length: 300 }, (_, i) => Array.from({ length: i % 9 }, pick).join(''));
    const script = `printf '%s\\0' ${texts.map(shellWord).join(' ')}`;
    expect(script).not.toMatch(/\p{Cc}/u);
    const echoed = execFileSync('/bin/bash', ['--norc', '-c', script], {
      cwd: root,
      env: { LC_ALL: locale },
    });
    expect(echoed.toString().split('\0').slice(0, -1)).toEqual(texts);
  });

  it("keeps a folder out of Slurm's patterns", () => {
    expect(logPattern('/5%j', 'part-%a.log', 'parts.log')).toBe('/5%%j/part-%a.log');
    expect(logPattern('/5%j\\n', 'part-%a.log', 'parts.log')).toBe('/5%j\\\\n/parts.log');
  });
});

describe('the jobs', () => {
  const part = (task: number) => join(folder, 'parts', `part-${task}-of-3.csv`);

  it('give a task its shard, with no PATH', () => {
    const { calls } = run('task.sh', [], { SLURM_ARRAY_TASK_ID: '2', PATH: '/nowhere' });
    const shard = ['--task', '2', '--tasks', '3', '--part', part(2)];
    expect(calls).toEqual([
      [AWKWARD, '--', cli, 'slurm-task', join(folder, 'study.json'), ...shard, '--backend', 'cpu'],
    ]);
  });

  it('give the merge every part by name, and take another node and command from the environment', () => {
    standIn('other', 'exit 2');
    const env = { FLEXWAVE_NODE: join(root, 'other'), FLEXWAVE_CLI: '-my cli.js' };
    const { calls, status, stderr } = run('merge.sh', ['--partial'], env);
    expect(calls).toEqual([
      ['other', '--', '-my cli.js', 'merge', part(1), part(2), part(3), '--out', output, '--partial'],
    ]);
    expect(status).toBe(2);
    expect(stderr).toContain('submit again');
  });
});

describe('submit.sh', () => {
  it('submits the array, and a merge that follows any outcome', () => {
    const { status, calls } = run('submit.sh');
    expect(status).toBe(0);
    expect(calls[0]).toEqual(
      expect.arrayContaining(['--array=1-3', '--cpus-per-task=2', '--mem=5G', `--chdir=${folder}`]),
    );
    expect(calls[1]).toEqual(expect.arrayContaining(['--dependency=afterany:41', '--cpus-per-task=1']));
    expect(calls.map((call) => call.at(-1))).toEqual([join(folder, 'task.sh'), join(folder, 'merge.sh')]);
  });

  it('gives the merge what lets a job in, and no GPU', () => {
    standIn('sbatch', 'echo "${SBATCH_GRES-none}" >&2; echo 41');
    const shared = ['-p', 'a b', '--account=$(touch ran)', '-t10', '--qos', 'long'];
    const own = [
      '--gres',
      'gpu:1',
      '-G1',
      '--gpus-per-node=1',
      '--mem-per-gpu=9G',
      '--cpus-per-gpu',
      '3',
      '--time-min=5',
    ];
    const { calls, stderr } = run('submit.sh', [...own, ...shared, '--', '-pshort'], {
      SBATCH_GRES: 'gpu:2',
    });
    expect(calls[0].slice(-own.length - shared.length - 1, -1)).toEqual([...own, ...shared]);
    expect(calls[0].filter((word) => /^--(mem|cpus-per-task)=/.test(word))).toEqual([]);
    expect(calls[1].slice(-shared.length - 3, -2)).toEqual([...shared, '-pshort']);
    expect(calls[1].filter((word) => own.includes(word))).toEqual([]);
    expect(stderr).toBe('gpu:2\nnone\n');
  });

  it('submits again only once the earlier jobs have ended', () => {
    run('submit.sh');
    standIn('squeue', '[[ $* != *--jobs=42 ]] || echo 42');
    const refused = run('submit.sh');
    expect(refused.status).toBe(2);
    expect(refused.stderr).toContain('scancel 42');
    expect(refused.calls.map(([name]) => name)).not.toContain('sbatch');
    standIn('squeue', 'exit 1');
    expect(run('submit.sh').status).toBe(0);
  });

  it('leaves no half of a submission', () => {
    standIn('sbatch', 'exit 1');
    expect(run('submit.sh')).toMatchObject({ status: 1, calls: { length: 1 } });
    standIn('sbatch', '[[ $* != *merge.sh ]] && echo "41;north"');
    const { status, calls } = run('submit.sh');
    expect(status).toBe(1);
    expect(calls.at(-1)).toEqual(['scancel', '--clusters=north', '41']);
  });
});
