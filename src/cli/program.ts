import { Command } from 'commander';
import { version } from '../../package.json';
import {
  collect,
  collectPoint,
  lazily,
  parseDamping,
  parseIndex,
  parseLength,
  parsePeriods,
  parsePort,
  problemCommand,
  studyCommand,
} from './arguments.js';
import { addStatisticsCommands } from './statistics-commands.js';
import { printError } from './terminal.js';

const OVERVIEW = `
Start with:
  flexwave solve ice-bump --out bump.png
  flexwave examples ice-bump > mine.json
  flexwave sweep ice-bump --vary wave.period=6:10:21 --out bump.csv
  flexwave inspect shelf.tif --out shelf.png
  flexwave dispersion --thickness 2 --depth 100
  flexwave demo

Exit status: 0 solved, 1 not converged, a failed row or a device fault, 2 bad input.`;

const SOLVE_EXAMPLES = `
Examples:
  flexwave solve ice-bump --set wave.period=8 --out bump.png --out bump.nc
  flexwave solve mine.json --set 'probes=[[0,0],[200,0]]' --json
  flexwave solve shelf.nc --set wave.period=20 --out shelf.png
  flexwave solve bump.nc --out again.png

Units are SI, and angles are degrees anticlockwise from +x.`;

const SWEEP_EXAMPLES = `
Examples:
  flexwave sweep ice-bump --vary wave.period=6:10:21 --out bump.csv --out bump.png
  flexwave sweep mine.json --vary wave.period=8,10 --vary forcing.direction=0:350:36 --out mine.nc
  flexwave sweep rolls-sweep --shard 3/8 --out part-3.csv

Each row is kept at once, in a journal beside the first output. After an
interruption, the same command carries on.`;

const MERGE_EXAMPLES = `
Example:
  flexwave merge part-*.csv --out rolls.csv --out rolls.png

Each part needs the journal that its run left beside it.`;

const DISPERSION_EXAMPLES = `
Examples:
  flexwave dispersion --thickness 2
  flexwave dispersion --thickness 300 --depth 500 --periods 10:300:59 --out shelf.png
  flexwave dispersion ice-bump --set ice.youngsModulus=5e9 --periods 6,8,10 --json`;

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

  studyCommand(program, 'sweep', 'write the rows (.csv, .nc) or a plot of the probes (.png)')
    .description('solve a problem over the values of some keys')
    .option(
      '--vary <key=values>',
      "FROM:TO:COUNT or A,B,C; several give their product (default: the problem's sweep key)",
      collect,
    )
    .addHelpText('after', SWEEP_EXAMPLES)
    .action(lazily(() => import('./commands/sweep.js')));

  addStatisticsCommands(program);

  program
    .command('merge')
    .description('join the parts of a study that was split with --shard')
    .argument('<parts...>', "the parts' outputs, or their journals, in any order")
    .requiredOption('--out <file>', 'write the whole, in any format of that study (repeatable)', collect)
    .option('--partial', 'write what there is, even if rows are missing')
    .option('--overwrite', 'replace other results, though never a part')
    .option('--json', 'print the summary as one JSON object')
    .option('--quiet', 'do not list the files written')
    .addHelpText('after', MERGE_EXAMPLES)
    .action(lazily(() => import('./commands/merge.js')));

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
