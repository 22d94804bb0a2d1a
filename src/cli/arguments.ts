// The flags that commands share, and the parsers of their values.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { BackendChoice } from '../solve/options.js';
import type { Shard } from '../sweep/types.js';
import { addSlurmOptions } from './slurm/options.js';

const BACKENDS: readonly BackendChoice[] = ['auto', 'webgpu', 'cpu'];
const MOST_PERIODS = 10_000;

export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a whole number from 1 to 65535, or 0 for any free port.');
  return Number(text);
}

/** NaN for blank text, which `Number` takes as 0. */
export const numberIn = (text: string): number => (text.trim() === '' ? NaN : Number(text));

export function parseLength(text: string): number {
  const length = numberIn(text);
  if (!(length > 0 && length < Infinity)) throw new InvalidArgumentError('Give a positive number of metres.');
  return length;
}

export function parseDamping(text: string): number {
  const damping = numberIn(text);
  if (!(damping >= 0 && damping < Infinity)) throw new InvalidArgumentError('Give 0 or more, in Pa·s/m.');
  return damping;
}

/** A,B,C, or FROM:TO:COUNT in even steps. */
export function parsePeriods(text: string): number[] {
  const isRange = text.includes(':');
  const numbers = text.split(isRange ? ':' : ',').map(numberIn);
  if (numbers.every((number) => number > 0 && number < Infinity)) {
    if (!isRange) return numbers;
    const [from, to, count] = numbers;
    if (numbers.length === 3 && Number.isInteger(count) && count >= 2 && count <= MOST_PERIODS)
      return Array.from({ length: count }, (_, i) => (from * (count - 1 - i) + to * i) / (count - 1));
  }
  throw new InvalidArgumentError(
    `Give positive seconds, as in 8,12,20, or FROM:TO:COUNT with a count of 2 to ${MOST_PERIODS}, as in 5:30:26.`,
  );
}

export function parseIndex(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, counting from 0.');
  return Number(text);
}

export function collectPoint(text: string, earlier: readonly number[][] = []): number[][] {
  const point = text.split(',').map(numberIn);
  if (point.length !== 2 || !point.every(Number.isFinite))
    throw new InvalidArgumentError('Give two numbers with a comma between, as in 1500,-200.');
  return [...earlier, point];
}

/** An action that loads its command's file only when it runs. The command returns its exit status. */
export function lazily<Arguments extends unknown[]>(
  load: () => Promise<{ run: (...parts: Arguments) => number | Promise<number> }>,
): (...parts: Arguments) => Promise<void> {
  return async (...parts) => {
    process.exitCode = await (await load()).run(...parts);
  };
}

/** A command that takes a problem, its overrides and a back end. */
export function problemCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument(
      '<problem>',
      "a problem file, an example's name, a thickness map, a result (.nc) to repeat, or - for standard input",
    )
    .option('--set <key=value>', 'override a key, as in grid.spacing=10 (repeatable)', collect)
    .addOption(
      new Option('--backend <name>', 'auto takes a GPU if there is one, else the CPU')
        .choices(BACKENDS)
        .default('auto'),
    );
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count)
    throw new InvalidArgumentError('Give I/N, counting from 1: the parts of 4 are 1/4, 2/4, 3/4 and 4/4.');
  return { index, count };
}

/** A command that runs many solves, with the flags of `StudyFlags`. `formats` describes `--out`. */
export function studyCommand(
  program: Command,
  name: string,
  formats = 'write the maps (.nc, .tif, .npz), a picture (.png) or a row for each solve (.csv)',
): Command {
  const command = problemCommand(program, name)
    .requiredOption('--out <file>', `${formats} (repeatable)`, collect)
    .option(
      '--shard <i/n>',
      'solve only part I of N, counting from 1, for flexwave merge to join',
      parseShard,
    )
    .option('--retry', 'solve the failed rows of an earlier run again')
    .addOption(new Option('--overwrite', 'start afresh, and replace the files').conflicts('retry'))
    .option('--json', 'print the summary as one JSON object')
    .option('--quiet', 'show no progress');
  return addSlurmOptions(command);
}
