import { InputError } from '../../errors.js';
import { sourceOf } from '../../io/read/bytes.js';
import type { Platform } from '../../platform.js';
import { childOf } from '../../problem/json.js';
import { withSetting } from '../../problem/overrides.js';
import { checkProblem, type Point, type Problem } from '../../problem/schema.js';
import type { SolveOptions } from '../../solve/options.js';
import { Physics } from '../../solve/physics.js';
import { loadScene } from '../../solve/prepare.js';
import type { Scene } from '../../solve/scene.js';
import { coveredBox, withMapWindow } from '../map-window.js';
import { percent } from '../sites.js';
import type { Sea } from '../statistics-types.js';
import type { Study } from '../study.js';
import { directionRule, type DirectionRule } from './directions.js';
import { frequencyRule, type FrequencyRule } from './frequencies.js';
import type { SeaSettings } from './reduction.js';
import { checkSea, DEFAULTS, spreadingOf } from './settings.js';
import { jonswap, type Spectrum } from './spectrum.js';

/** A band that leaves out more of a variance changes a height or a strain by 1%. */
const NOTABLE_LOSS = 0.02;
/** Components are dropped that together hold under this share of the elevation's variance and of the strain's. */
const NEGLIGIBLE = 1e-4;

/** Drops the last digits, in which two machines' functions may differ. */
const tidy = (value: number): number => Number(value.toPrecision(12));
const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

interface Loaded {
  readonly spectrum: Spectrum;
  readonly isNautical: boolean;
  readonly warnings: readonly string[];
}

async function loadSpectrum(platform: Platform, sea: Sea, options: SolveOptions): Promise<Loaded> {
  const { hs = NaN, tp = NaN, gamma = DEFAULTS.gamma, spectrum: name } = sea;
  if (name === undefined) {
    const spectrum = jonswap(hs, tp, gamma, spreadingOf(sea));
    return { spectrum, isNautical: sea.convention === 'nautical', warnings: [] };
  }
  const { files = {}, directory } = options;
  const { readSpectrum } = await import('./table.js');
  const isGiven = Object.hasOwn(files, name);
  return readSpectrum(isGiven ? sourceOf(name, files[name]) : await platform.openFile(name, directory), sea);
}

/** The dispersion relation of the undamped background, both ways. */
function relationOf({
  problem,
  ice,
}: Scene): Record<'wavenumberAt' | 'frequencyAt', (value: number) => number> {
  const undamped = { ...problem, ice: { ...problem.ice, damping: 0 } };
  const physicsOf = (wave: Problem['wave']): Physics => new Physics({ ...undamped, wave }, ice.background);
  return {
    wavenumberAt: (frequency) => physicsOf({ frequency }).wavenumber.re,
    frequencyAt: (wavenumber) => physicsOf({ wavenumber }).omega / (2 * Math.PI),
  };
}

/** Each row's share of the variance, with the directions fastest. Each frequency keeps its own in full. */
function rowShares({ spreadings }: Spectrum, rule: FrequencyRule, directions: DirectionRule): number[] {
  const { shares, wavenumbers, blends } = rule;
  const meanFourth = sumOf([...shares].map((share, i) => share * wavenumbers[i] ** 4));
  const least = NEGLIGIBLE / (shares.length * directions.directions.length);
  return blends.flatMap((blend, i) => {
    const parts = directions.directions.map(() => 0);
    for (const [spreading, amount] of blend)
      directions.sharesOf(spreadings[spreading]).forEach((share, j) => (parts[j] += amount * share));
    const importance = (shares[i] * Math.max(1, wavenumbers[i] ** 4 / meanFourth)) / sumOf(parts);
    const kept = parts.map((part) => (part * importance > least ? part : 0));
    const total = sumOf(kept);
    return kept.map((part) => (part > 0 ? (shares[i] * part) / total : 0));
  });
}

function bandWarnings({ leftOut }: FrequencyRule, keepsHeight: boolean): string[] {
  if (Math.max(leftOut.elevation, leftOut.strain) <= NOTABLE_LOSS) return [];
  return [
    `The band leaves out ${percent(leftOut.elevation)} of the elevation's variance and ${percent(leftOut.strain)} of the ` +
      `strain's. ${keepsHeight ? 'The waves within it are scaled to the given hs' : 'The maps show only the waves within it'}. ` +
      'Widen the band, or leave it out, for the whole sea.',
  ];
}

/** Where the incident sea has its height: the problem's own origin, or else the middle of the ice. */
function originOf(given: unknown, scene: Scene): Point {
  const own = childOf(childOf(given, 'forcing'), 'origin') as Point | undefined;
  const { x, y } = coveredBox(scene);
  return own ?? [Math.round((x[0] + x[1]) / 2) + 0, Math.round((y[0] + y[1]) / 2) + 0];
}

/** A plane wave of unit elevation for each frequency and direction. The problem's wave and forcing are replaced. */
export async function seaStudy(
  platform: Platform,
  given: Omit<Problem, 'wave'>,
  sea: Sea,
  options: SolveOptions,
): Promise<Study> {
  checkSea(sea);
  const { spectrum, isNautical, ...loaded } = await loadSpectrum(platform, sea, options);
  if (sea.north !== undefined && !isNautical)
    throw new InputError(
      'north serves only nautical directions. Set the convention to nautical, or leave north out.',
    );
  const posed = (frequency: number, origin?: Point): Problem => {
    const forcing = { type: 'plane', elevation: 1, ...(origin && { origin }) };
    return withSetting(withSetting(given, 'forcing', forcing), 'wave', { frequency }) as Problem;
  };
  const background = await loadScene(platform, posed(1 / (sea.tp ?? 10)), options);
  if (background.problem.ice.beta)
    throw new InputError(
      'ice.beta holds at one frequency, and a sea has many. Give the ice by its properties.',
    );

  const { wavenumberAt, frequencyAt } = relationOf(background);
  const band = sea.band && ([1 / Math.max(...sea.band), 1 / Math.min(...sea.band)] as const);
  const rule = frequencyRule(spectrum, wavenumberAt, sea.frequencies ?? DEFAULTS.frequencies, band);
  const used = new Set(rule.blends.flatMap((blend) => [...blend.keys()]));
  const directions = directionRule(
    [...used].map((index) => spectrum.spreadings[index]),
    sea.directions,
  );
  const keepsHeight = sea.spectrum === undefined || !band;
  const variance = rule.variance * (keepsHeight ? 1 : 1 - rule.leftOut.elevation);
  const wavenumbers = [...rule.wavenumbers].map(tidy);
  const frequencies = wavenumbers.map((wavenumber) => tidy(frequencyAt(wavenumber)));

  // Uniform ice has its smallest grid under the shortest wave. The strain's waves make the finest pattern.
  const highest = frequencies[frequencies.length - 1];
  const scene = await loadScene(platform, posed(highest), options);
  const moment = (power: number): number => sumOf(wavenumbers.map((k, i) => rule.shares[i] * k ** power));
  const origin = originOf(given, scene);
  checkProblem(posed(highest, origin));
  const { problem, warnings } = withMapWindow(posed(highest, origin), [scene], moment(5) / moment(4));

  warnings.push(...loaded.warnings, ...bandWarnings(rule, keepsHeight));
  if (directions.isCoarse)
    warnings.push("The directions lie too far apart to follow the sea's spread. Solve more directions.");
  if (isNautical && sea.north === undefined && scene.ice.projection)
    warnings.push(
      "North is taken to lie along the map's +y, which is seldom so on a polar projection. Set north.",
    );
  if (scene.problem.ice.damping > 0) {
    warnings.push(
      `The background ice is damped, so the incident sea has its spectrum only at (${origin.join(', ')}), and is ` +
        'higher on the side that it comes from. Set forcing.origin to where it was measured.',
    );
  }
  const settings: SeaSettings = {
    ...(sea.spectrum === undefined
      ? { ...sea, gamma: sea.gamma ?? DEFAULTS.gamma }
      : { ...sea, spectrum: 'table' }),
    band: [tidy(1 / rule.band[1]), tidy(1 / rule.band[0])],
    elevationLeftOut: Number(rule.leftOut.elevation.toFixed(8)),
    strainLeftOut: Number(rule.leftOut.strain.toFixed(8)),
    wavenumbers,
    warnings,
  };
  return {
    kind: 'sea',
    problem,
    axes: [
      { key: 'wave.frequency', values: frequencies },
      { key: 'forcing.direction', values: directions.directions.map((each) => Number(each.toFixed(9)) + 0) },
    ],
    weights: rowShares(spectrum, rule, directions).map((share) => tidy(variance * share)),
    settings: JSON.parse(JSON.stringify(settings)) as Study['settings'],
  };
}
