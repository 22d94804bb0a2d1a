// A sea's integrals by the midpoint rule and bisection, which share nothing with the product.
import { nodePlatform } from '../../../src/node/platform.js';
import type { Problem, Sea } from '../../../src/node.js';
import { seaStudy } from '../../../src/sweep/sea/study.js';

export const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

export function wavenumber(frequency: number, thickness: number, depth = Infinity): number {
  const [squared, rigidity] = [(2 * Math.PI * frequency) ** 2, (7e9 * thickness ** 3) / 12 / (1 - 0.33 ** 2)];
  let [low, high] = [0, 1e3];
  for (let step = 0; step < 60; step++) {
    const k = (low + high) / 2;
    const restoring = rigidity * k ** 4 + 1025 * 9.8 - 917 * thickness * squared;
    if (restoring * k * Math.tanh(k * depth) > 1025 * squared) high = k;
    else low = k;
  }
  return low;
}

export const jonswapShape = (tp: number) => (f: number) =>
  f ** -5 *
  Math.exp(-1.25 / (f * tp) ** 4) *
  3.3 ** Math.exp(-((f * tp - 1) ** 2) / (2 * (f * tp < 1 ? 0.07 : 0.09) ** 2));

/** ∫ g df, in even steps of log f. */
export function integral(g: (f: number) => number, from: number, to: number): number {
  const step = Math.log(to / from) / 6000;
  const at = (i: number) => from * Math.exp((i + 0.5) * step);
  return sum(Array.from({ length: 6000 }, (_, i) => g(at(i)) * at(i) * step));
}

export const withTable = (text: string) => ({ files: { 'sea.csv': new TextEncoder().encode(text) } });

/** The study of a sea, with the frequency, direction and weight of each row. */
export async function componentsOf(problem: Omit<Problem, 'wave'>, sea: Sea, table = '') {
  const study = await seaStudy(nodePlatform, problem, sea, withTable(table));
  const [frequencies, directions] = study.axes.map(({ values }) => values);
  const components = (study.weights ?? []).map((weight, index) => ({
    weight,
    frequency: frequencies[Math.floor(index / directions.length)],
    angle: (directions[index % directions.length] * Math.PI) / 180,
  }));
  const variance = sum(components.map(({ weight }) => weight));
  const mean = (g: (component: (typeof components)[number]) => number) =>
    sum(components.map((each) => each.weight * g(each))) / variance;
  return { study, variance, mean, warnings: study.settings?.warnings as string[] };
}
