import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import type { BackendChoice } from '../solve/options.js';
import { printError } from './terminal.js';

const BACKENDS: readonly BackendChoice[] = ['auto', 'webgpu', 'cpu'];
const MOST_PERIODS = 10_000;

const OVERVIEW = `
Start with:
  flexwave solve ice-bump --out bump.png
  flexwave examples ice-bump > mine.json
  flexwave inspect shelf.tif --out shelf.png
  flexwave dispersion --thickness 2 --depth 100
  flexwave demo

Exit status: 0 solved, 1 not converged or a device fault, 2 bad input.`;

const SOLVE_EXAMPLES = `
Examples:
  flexwave solve ice-bump --set wave.period=8 --out bump.png --out bump.nc
  flexwave solve mine.json --set 'probes=[[0,0],[200,0]]' --json
  flexwave solve shelf.nc --set wave.period=20 --out shelf.png
  flexwave solve bump.nc --out again.png

Units are SI, and angles are degrees anticlockwise from +x.`;

const DISPERSION_EXAMPLES = `
Examples:
  flexwave dispersion --thickness 2
  flexwave dispersion --thickness 300 --depth 500 --periods 10:300:59 --out shelf.png
  flexwave dispersion ice-bump --set ice.youngsModulus=5e9 --periods 6,8,10 --json`;

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('Give a whole number from 1 to 65535, or 0 for any free port.');
  return Number(text);
}

/** NaN for blank text, which `Number` takes as 0. */
const numberIn = (text: string): number => (text.trim() === '' ? NaN : Number(text));

function parseLength(text: string): number {
  const length = numberIn(text);
  if (!(length > 0 && length < Infinity)) throw new InvalidArgumentError('Give a positive number of metres.');
  return length;
}

function parseDamping(text: string): number {
  const damping = numberIn(text);
  if (!(damping >= 0 && damping < Infinity)) throw new InvalidArgumentError('Give 0 or more, in Pa·s/m.');
  return damping;
}

/** A,B,C, or FROM:TO:COUNT in even steps. */
function parsePeriods(text: string): number[] {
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

function parseIndex(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, counting from 0.');
  return Number(text);
}

function collectPoint(text: string, earlier: readonly number[][] = []): number[][] {
  const point = text.split(',').map(numberIn);
  if (point.length !== 2 || !point.every(Number.isFinite))
    throw new InvalidArgumentError('Give two numbers with a comma between, as in 1500,-200.');
  return [...earlier, point];
}

/** An action that loads its command's file only when it runs. The command returns its exit status. */
function lazily<Arguments extends unknown[]>(
  load: () => Promise<{ run: (...parts: Arguments) => number | Promise<number> }>,
): (...parts: Arguments) => Promise<void> {
  return async (...parts) => {
    process.exitCode = await (await load()).run(...parts);
  };
}

/** A command that takes a problem, its overrides and a back end. */
function problemCommand(program: Command, name: string): Command {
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

export function createProgram(): Command {
  const program = new Command('flexwave')
    .description('Flexural-gravity wave scattering by floating ice of varying thickness.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(text.trimEnd()) })
    .showHelpAfterError('Add --help for usage.')
    .addHelpText('after', OVERVIEW);

  problemCommand(program, 'solve')
    .description('solve one problem')
    .option(
      '--out <file>',
      'write the fields (.nc, .tif, .npz), the probes (.csv) or a picture (.png) (repeatable)',
      collect,
    )
    .option('--json', 'print the summary as one JSON object')
    .option('--quiet', 'show no progress')
    .addHelpText('after', SOLVE_EXAMPLES)
    .action(lazily(() => import('./commands/solve.js')));

  program
    .command('inspect')
    .description('describe a map as its file stores it')
    .argument('<map>', 'a GeoTIFF, NetCDF, ESRI ASCII, NumPy or MATLAB file, or a matrix or table in text')
    .option('--variable <name>', 'the map to read, in a file that holds several')
    .option('--spacing <metres>', 'the cell size, for a file without coordinates', parseLength)
    .option('--index <number>', 'the place along a further dimension such as time, from 0', parseIndex)
    .option(
      '--at <x,y>',
      "print the cell's value there, in the file's coordinates (repeatable)",
      collectPoint,
    )
    .option('--out <file>', 'draw the map (.png)')
    .option('--json', 'print the findings as one JSON object')
    .action(lazily(() => import('./commands/inspect.js')));

  program
    .command('dispersion')
    .description('tabulate wavelength, phase and group speed and attenuation in uniform ice')
    .argument('[problem]', 'a problem whose background ice and water to take')
    .option('--thickness <metres>', "the ice's thickness", parseLength)
    .option('--depth <metres>', 'the depth of the water under the ice (default: infinite)', parseLength)
    .option('--damping <Pa·s/m>', 'the damping b', parseDamping)
    .option('--periods <seconds>', 'A,B,C or FROM:TO:COUNT (default: 2 to 300)', parsePeriods)
    .option('--set <key=value>', 'set any other key, as in ice.youngsModulus=5e9 (repeatable)', collect)
    .option('--out <file>', 'write the table (.csv) or a plot (.png) (repeatable)', collect)
    .option('--json', 'print the table as one JSON object')
    .addHelpText('after', DISPERSION_EXAMPLES)
    .action(lazily(() => import('./commands/dispersion.js')));

  program
    .command('examples')
    .description('list the bundled examples, or print one as a problem file')
    .argument('[name]', 'the example to print')
    .action(lazily(() => import('./commands/examples.js')));

  program
    .command('doctor')
    .description('check this machine, with a small solve on each back end')
    .option('--json', 'print the findings as one JSON object')
    .action(lazily(() => import('./commands/doctor.js')));

  program
    .command('demo')
    .description('serve the interactive demo to a browser on this machine')
    .option('--port <number>', 'the port on 127.0.0.1, or 0 for any free one', parsePort)
    .action(lazily(() => import('./commands/demo.js')));

  return program;
}
