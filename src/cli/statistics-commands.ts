import { InvalidArgumentError, Option, type Command } from 'commander';
import { collect, lazily, numberIn, studyCommand } from './arguments.js';

const ENSEMBLE_EXAMPLES = `
Examples:
  flexwave ensemble random-4km --seeds 100 --out speckle.nc --out speckle.png
  flexwave ensemble ice-bump --vary ice.features.0.height=2:6:9 --out heights.nc

The intensity is |φ|², of the total surface potential. Run the same command again to carry on.`;

const SEA_EXAMPLES = `
Examples:
  flexwave sea ice-bump --hs 1 --tp 10 --spread 20 --out sea.nc --out sea.png
  flexwave sea shelf.nc --spectrum buoy.csv --convention nautical --north 75 --out sea.tif

The spectrum is that of the elevation in the background ice, not in open water. It replaces the
problem's wave and forcing. Run the same command again to carry on.`;

/** The study checks each number's range. */
function parseNumber(text: string): number {
  if (!Number.isFinite(numberIn(text))) throw new InvalidArgumentError('Give one number.');
  return Number(text);
}

function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a count, as in 24.');
  return Number(text);
}

function parseBand(text: string): number[] {
  const periods = text.split(/[:,]/).map(numberIn);
  if (periods.length !== 2 || !periods.every((period) => period > 0))
    throw new InvalidArgumentError('Give the shortest and the longest period in seconds, as in 4:25.');
  return periods;
}

export function addStatisticsCommands(program: Command): void {
  studyCommand(program, 'ensemble')
    .description("map the intensity's mean, spread and scintillation index over random ice")
    .option('--seeds <count>', "draw the ice's random feature so many times", parseCount)
    .option('--vary <key=values>', 'take members over a key: FROM:TO:COUNT or A,B,C (repeatable)', collect)
    .addHelpText('after', ENSEMBLE_EXAMPLES)
    .action(lazily(() => import('./commands/ensemble.js')));

  studyCommand(program, 'sea')
    .description('map the significant wave height and the rms strain under a sea state')
    .option('--hs <metres>', 'the significant height of a JONSWAP sea', parseNumber)
    .option('--tp <seconds>', 'its peak period', parseNumber)
    .option('--gamma <number>', 'its peak enhancement (default: 3.3)', parseNumber)
    .option('--spectrum <table>', 'a measured spectrum, in place of those three')
    .option('--direction <degrees>', 'the mean direction (default: toward +x)', parseNumber)
    .option('--spread <degrees>', 'its standard deviation, or 0 for long crests (default: 30)', parseNumber)
    .addOption(
      new Option(
        '--convention <name>',
        'cartesian directions go toward, anticlockwise from +x; nautical ones come from, clockwise from north',
      ).choices(['cartesian', 'nautical']),
    )
    .option('--north <degrees>', 'where north points, anticlockwise from +x (default: 90)', parseNumber)
    .option('--frequencies <count>', 'how many to solve (default: 16)', parseCount)
    .option(
      '--directions <count>',
      "how many to solve (default: by the spread, or a table's own)",
      parseCount,
    )
    .option('--band <from:to>', 'the periods to solve, in seconds (default: nearly all the sea)', parseBand)
    .addHelpText('after', SEA_EXAMPLES)
    .action(lazily(() => import('./commands/sea.js')));
}
