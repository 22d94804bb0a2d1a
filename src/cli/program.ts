import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import type { BackendChoice } from '../solve/options.js';
import { printError } from './terminal.js';

const BACKENDS: readonly BackendChoice[] = ['auto', 'webgpu', 'cpu'];

const OVERVIEW = `
Start with:
  flexwave solve ice-bump --out bump.png
  flexwave examples ice-bump > mine.json
  flexwave inspect shelf.tif --out shelf.png
  flexwave demo

Exit status: 0 solved, 1 not converged or a device fault, 2 bad input.`;

const SOLVE_EXAMPLES = `
Examples:
  flexwave solve ice-bump --set wave.period=8 --out bump.png --out bump.nc
  flexwave solve mine.json --set 'probes=[[0,0],[200,0]]' --json
  flexwave solve shelf.nc --set wave.period=20 --out shelf.png
  flexwave solve bump.nc --out again.png

Units are SI, and angles are degrees anticlockwise from +x.`;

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

function parseSpacing(text: string): number {
  const spacing = numberIn(text);
  if (!(spacing > 0 && spacing < Infinity))
    throw new InvalidArgumentError('Give a positive number of metres.');
  return spacing;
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
    .option('--spacing <metres>', 'the cell size, for a file without coordinates', parseSpacing)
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
