// The places where an ensemble or a sea keeps its sums: the nodes of its maps, then the probes.
import { InputError } from '../errors.js';
import type { Grid } from '../grid.js';
import { windowGrid } from './map-window.js';
import type { Layer, Study } from './study.js';

export class Sites {
  readonly grid: Grid;
  readonly nodes: number;
  readonly count: number;

  constructor({ problem }: Study) {
    const window = problem.output?.window;
    if (window?.spacing === undefined) throw new Error('A study with maps needs a window and its spacing.');
    this.grid = windowGrid(window, window.spacing);
    this.nodes = this.grid.nx * this.grid.ny;
    this.count = this.nodes + (problem.probes?.length ?? 0);
  }

  /** A complex field on the maps, and its values at the probes after it. */
  join(field: Float64Array, atProbes: readonly (readonly number[])[]): Float64Array {
    if (field.length !== 2 * this.nodes) throw new Error("A solve's window is not the grid of the maps.");
    const values = new Float64Array(2 * this.count);
    values.set(field);
    values.set(atProbes.flat(), field.length);
    return values;
  }

  layer(name: string, description: string, units: string, valueAt: (site: number) => number): Layer {
    const all = Float64Array.from({ length: this.count }, (_, site) => valueAt(site));
    const atProbes = [...all.subarray(this.nodes)];
    return { name, description, units, values: all.slice(0, this.nodes), atProbes };
  }
}

export function checkSaved(saved: Float64Array, own: Float64Array): void {
  if (saved.length !== own.length)
    throw new InputError('The stored sums belong to maps of another size. Start the study afresh.');
}

/** A share, as in 0.52%. */
export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

/** A solve whose own error is above this shows in the maps. */
const VISIBLE_ERROR = 0.01;

export function solveErrorWarnings(error: number): string[] {
  if (!(error > VISIBLE_ERROR)) return [];
  return [
    `The solves' own errors average ${percent(error)}, and the maps share them. Lower grid.spacing, or leave it out to have it chosen.`,
  ];
}
