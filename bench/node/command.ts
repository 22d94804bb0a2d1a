import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Problem, Summary } from '../../src/common.js';
import { type Case, checkSolve, solveFigures } from '../reference/cases.js';
import type { Figures } from '../report.js';
import { Unavailable } from '../suite.js';

/** Writes the peak resident memory in KiB to descriptor 3. Linux's maxRSS would count the parent's too. */
const PEAK_REPORTER = `
  const { readFileSync, writeSync } = require('node:fs');
  if (require('node:worker_threads').isMainThread) process.on('exit', () => {
    const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
    writeSync(3, String(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
  });`;

/** The wall time and peak memory of a command on the CPU, from its start to its exit, and the JSON that it prints. */
export function runCommand(
  verb: string,
  given: Problem,
  flags: readonly string[],
  command = resolve('dist/cli.js'),
): { seconds: number; peakBytes: number; stdout: string } {
  if (!existsSync(command)) throw new Unavailable(`${command} is missing. Run npm run build.`);
  const folder = mkdtempSync(join(tmpdir(), 'flexwave-bench-'));
  try {
    const [problem, reporter] = [join(folder, 'problem.json'), join(folder, 'peak.cjs')];
    writeFileSync(problem, JSON.stringify(given));
    writeFileSync(reporter, PEAK_REPORTER);
    const args = ['--require', reporter, command, verb, problem, '--backend', 'cpu', '--json', ...flags];
    const start = performance.now();
    const child = spawnSync(process.execPath, args, {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    const seconds = (performance.now() - start) / 1000;
    if (child.error) throw child.error;
    if (child.status !== 0)
      throw new Error(
        `The command ended with ${child.signal ?? child.status}: ${child.stderr.trim().split('\n').at(-1)}`,
      );
    return { seconds, peakBytes: 1024 * Number.parseInt(child.output[3] ?? ''), stdout: child.stdout };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** `flexwave solve`, with its answer checked. */
export function measureCommand(chosen: Case, command?: string): Figures {
  const { stdout, ...figures } = runCommand('solve', chosen.problem, [], command);
  const summary = JSON.parse(stdout) as Summary;
  return { ...checkSolve(summary, chosen), ...figures, solve: solveFigures(summary) };
}
