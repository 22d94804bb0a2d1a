import { Command, InvalidArgumentError, Option } from 'commander';
import { CASES } from '../reference/cases.js';
import { BACKENDS, type BackendName } from '../report.js';
import { parseSizes } from '../sizes.js';
import { DEFAULT_SUITES, SUITES } from '../suites/index.js';
import { TARGETS } from './targets.js';

export interface Options {
  readonly suite?: string[];
  readonly target?: string[];
  readonly where: string[];
  readonly backend: BackendName[];
  readonly size?: number[];
  readonly case?: string[];
  readonly quick: boolean;
  readonly peers: boolean;
  readonly json?: string;
}

function listOption(flags: string, description: string, known: readonly string[]): Option {
  return new Option(flags, `${description}: ${known.join(', ')}`).argParser((text) => {
    const names = [...new Set(text.split(','))];
    if (!names.every((name) => known.includes(name)))
      throw new InvalidArgumentError(`Choose among ${known.join(', ')}.`);
    return names;
  });
}

/** Bad arguments end the process with status 2. */
export function parseOptions(argv: readonly string[]): Options {
  const suites = [...SUITES.map(({ name }) => name), 'targets'];
  return new Command('npm run bench --')
    .description(
      `Checks and times flexwave. Lists take commas. The default suites are ${DEFAULT_SUITES.join(', ')}.`,
    )
    .addOption(listOption('--suite <list>', 'suites to run', suites))
    .addOption(listOption('--target <list>', 'speed targets to measure', Object.keys(TARGETS)))
    .addOption(
      listOption('--where <list>', 'places to run in', ['node', 'chromium']).default(
        ['node', 'chromium'],
        'both',
      ),
    )
    .addOption(listOption('--backend <list>', 'back ends', BACKENDS).default([...BACKENDS], 'both'))
    .option('--size <list>', 'points a side, for the kernels', parseSizes)
    .addOption(listOption('--case <list>', 'problems to solve', Object.keys(CASES)))
    .option('--quick', 'small sizes and short samples', false)
    .option('--no-peers', 'leave out FFTW and the WebGPU libraries')
    .option('--json <file>', 'save the report')
    .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
    .parse(argv, { from: 'user' })
    .opts<Options>();
}
