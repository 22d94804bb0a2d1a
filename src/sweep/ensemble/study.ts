import { InputError } from '../../errors.js';
import type { Platform } from '../../platform.js';
import { show } from '../../problem/json.js';
import { checkProblem, type Problem } from '../../problem/schema.js';
import type { SolveOptions } from '../../solve/options.js';
import { loadScene } from '../../solve/prepare.js';
import type { Scene } from '../../solve/scene.js';
import { axesOf, endsOf, MOST_ROWS, rowCount, valuesAt, type Axis } from '../axes.js';
import { withMapWindow } from '../map-window.js';
import { checkStudy, problemWith, type Study } from '../study.js';
import type { SweepValues } from '../types.js';
import { areRelated, spreadSeeds } from './seeds.js';

type Pair = readonly [key: string, values: SweepValues];

const isSeed = ({ key }: Axis): boolean => /^ice\.features\.\d+\.seed$/.test(key);

function seedsOf(problem: Problem, count: number): Pair {
  if (!Number.isInteger(count) || count < 2 || count > MOST_ROWS)
    throw new InputError(`seeds is a count of members, from 2 to ${MOST_ROWS}, not ${show(count)}.`);
  const found = checkProblem(problem).ice.features.flatMap((feature, index) =>
    feature.type === 'random' ? [{ key: `ice.features.${index}.seed`, seed: feature.seed }] : [],
  );
  if (found.length === 1) return [found[0].key, spreadSeeds(found[0].seed, count)];
  if (found.length === 0) {
    throw new InputError(
      'The ice has no feature of type "random", so every seed would give the same ice. Add one, or vary another key.',
    );
  }
  const lists = found.map(({ key, seed }, i) => `${key}=${spreadSeeds(seed + i, 3).join(',')}`);
  throw new InputError(
    `The ice has ${found.length} random features, and a count of seeds can renew only one. Vary each ` +
      `seed by name, which gives every combination of them, as in ${lists.join(' and ')}.`,
  );
}

/** The first member, and those at the ends of each key that may move the ice or change the wave. */
function extremes(axes: readonly Axis[]): Record<string, number>[] {
  const first = valuesAt(axes, 0);
  const ends = axes
    .filter((axis) => !isSeed(axis))
    .flatMap((axis) => endsOf(axis).map((value) => ({ ...first, [axis.key]: value })));
  return [first, ...ends];
}

/** The members are every combination of `seeds` new draws of the random ice and the values in `vary`. */
export async function ensembleStudy(
  platform: Platform,
  given: Problem,
  { seeds, vary }: { readonly seeds?: number; readonly vary: readonly Pair[] },
  options: SolveOptions,
): Promise<Study> {
  if (seeds === undefined && vary.length === 0)
    throw new InputError('An ensemble needs a count of seeds, or a key to vary.');
  const named = vary.length > 0 ? axesOf(vary) : [];
  const start = named.length > 0 ? problemWith(given, valuesAt(named, 0)) : given;
  const axes = seeds === undefined ? named : axesOf([seedsOf(start, seeds), ...vary]);
  if (rowCount(axes) < 2) throw new InputError('An ensemble needs two members or more. Give more values.');
  const fixed = axes.find(({ key }) => /^(output|probes)\./.test(key));
  if (fixed)
    throw new InputError(`An ensemble cannot vary ${fixed.key}: its members share the maps and probes.`);
  checkStudy({ kind: 'ensemble', problem: given, axes });

  const scenes: Scene[] = [];
  for (const values of extremes(axes))
    scenes.push(await loadScene(platform, problemWith(given, values), options));
  const wavenumber = Math.max(...scenes.map(({ physics }) => physics.wavenumber.re));
  const { problem, warnings } = withMapWindow(given, scenes, wavenumber);
  for (const { key, values } of named.filter(isSeed)) {
    if (!areRelated(values)) continue;
    warnings.push(
      `The values of ${key} are close together or in simple ratios. The generator multiplies its seed, so such ` +
        'members have related ice, and the spread and the standard error may mislead. Give a count of seeds instead.',
    );
  }
  return { kind: 'ensemble', problem, axes, settings: { ...(seeds !== undefined && { seeds }), warnings } };
}
