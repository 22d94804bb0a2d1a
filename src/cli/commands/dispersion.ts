import { extname } from 'node:path';
import { dispersion, type DispersionPoint } from '../../dispersion.js';
import { InputError } from '../../errors.js';
import { dispersionFigure } from '../../io/plot/curve-figure.js';
import { significant } from '../../io/plot/numbers.js';
import { loadPlotAssets } from '../../node/assets.js';
import { checkWritable, writeAtomically } from '../../node/output-file.js';
import { nodePlatform } from '../../node/platform.js';
import { parseSetting, withSetting } from '../../problem/overrides.js';
import { checkProblem, type Problem } from '../../problem/schema.js';
import { Physics } from '../../solve/physics.js';
import { loadScene } from '../../solve/prepare.js';
import { EXIT } from '../exit-status.js';
import { loadProblem, type LoadedProblem } from '../problem-source.js';
import { table } from '../table.js';
import { print, printError } from '../terminal.js';

interface DispersionFlags {
  readonly thickness?: number;
  readonly depth?: number;
  readonly damping?: number;
  readonly periods?: readonly number[];
  readonly set?: readonly string[];
  readonly out?: readonly string[];
  readonly json?: boolean;
}

/** From wind sea to infragravity waves, in s. */
const USUAL_PERIODS = [2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 60, 100, 150, 200, 300];

const COLUMNS = [
  ['period', 'period (s)'],
  ['wavelength', 'wavelength (m)'],
  ['phaseSpeed', 'phase speed (m/s)'],
  ['groupSpeed', 'group speed (m/s)'],
  ['attenuation', 'attenuation (1/m)'],
] as const;

/** The problem that the name and the flags describe. The flags come last. */
async function problemOf(name: string | undefined, flags: DispersionFlags): Promise<LoadedProblem> {
  const { thickness, depth, damping, periods, set = [] } = flags;
  const keys = {
    'ice.thickness': thickness,
    'water.depth': depth,
    'ice.damping': damping,
    'wave.period': periods?.[0],
  };
  const settings = [
    ...set,
    ...Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${value}`)),
  ];
  if (name !== undefined) return loadProblem(name, settings);
  if (!settings.some((setting) => setting.startsWith('ice')))
    throw new InputError('Give the ice, as in "flexwave dispersion --thickness 2", or name a problem.');
  const problem = settings.reduce<unknown>((tree, setting) => withSetting(tree, ...parseSetting(setting)), {
    wave: { period: USUAL_PERIODS[0] },
  });
  return { problem, directory: '.', inputs: [] };
}

/** A map is read only where the background thickness has to come from it. */
async function backgroundOf({ problem, directory }: LoadedProblem): Promise<Physics> {
  const checked = checkProblem(problem);
  if (checked.ice.thickness !== undefined) return new Physics(checked, checked.ice.thickness);
  return (await loadScene(nodePlatform, problem as Problem, { directory })).physics;
}

function describe({ thickness, problem: { ice, water } }: Physics): string {
  return [
    `ice ${significant(thickness, 4)} m thick`,
    `E = ${significant(ice.youngsModulus / 1e9, 4)} GPa`,
    ice.damping > 0 ? `damping ${significant(ice.damping, 4)} Pa·s/m` : 'no damping',
    water.depth === undefined ? 'deep water' : `water ${significant(water.depth, 4)} m deep`,
  ].join(', ');
}

function csvOf(points: readonly DispersionPoint[]): string {
  const header = COLUMNS.map(([key]) => key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`));
  const rows = points.map((point) => COLUMNS.map(([key]) => point[key]));
  return [header, ...rows].map((row) => `${row.join(',')}\n`).join('');
}

async function pictureOf(points: readonly DispersionPoint[], caption: string): Promise<Uint8Array> {
  const { rasterise } = await import('../../io/plot/rasterise.js');
  return rasterise(dispersionFigure(points, caption), await loadPlotAssets());
}

export async function run(name: string | undefined, flags: DispersionFlags): Promise<number> {
  const loaded = await problemOf(name, flags);
  const { out = [], json } = flags;
  for (const path of out) {
    await checkWritable(path, loaded.inputs);
    if (!['.csv', '.png'].includes(extname(path).toLowerCase()))
      throw new InputError(
        `Cannot write "${path}": name a .csv file for the table or a .png file for the plot.`,
      );
  }
  const background = await backgroundOf(loaded);
  const { youngsModulus, poissonRatio, density, damping } = background.problem.ice;
  const ice = { thickness: background.thickness, youngsModulus, poissonRatio, density, damping };
  const { water } = background.problem;
  const ownWave = name !== undefined || flags.set?.some((setting) => setting.startsWith('wave'));
  const own = ownWave ? [background.problem.wave.period ?? (2 * Math.PI) / background.omega] : [];
  const periods = flags.periods ?? [...new Set([...USUAL_PERIODS, ...own])].sort((a, b) => a - b);
  const points = dispersion({ ice, water, periods });

  const caption = describe(background);
  const rows = points.map((point) => COLUMNS.map(([key]) => significant(point[key], 5)));
  const headings = COLUMNS.map(([, heading]) => heading);
  print(json ? JSON.stringify({ ice, water, points }) : `${caption}\n\n${table([headings, ...rows])}`);
  for (const path of out) {
    const isTable = extname(path).toLowerCase() === '.csv';
    await writeAtomically(path, isTable ? csvOf(points) : await pictureOf(points, caption));
    printError(`wrote ${path}`);
  }
  return EXIT.ok;
}
