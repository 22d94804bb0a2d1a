// A study is a sweep and what is made of its fields.
import { InputError } from '../errors.js';
import type { Grid } from '../grid.js';
import type { Projection } from '../io/raster.js';
import { withSetting } from '../problem/overrides.js';
import { checkProblem, type Problem } from '../problem/schema.js';
import type { Fields } from '../result.js';
import { endsOf, valuesAt, type Axis } from './axes.js';
import type { SweepRow } from './types.js';

/** Plain JSON, unless the problem holds functions or arrays. Two equal studies have the same rows. */
export interface Study {
  readonly kind: 'sweep' | 'ensemble' | 'sea';
  /** For an ensemble or a sea, with an `output.window` whose spacing is given: the grid of its maps. */
  readonly problem: Problem;
  readonly axes: readonly Axis[];
  /** For a sea: each row's share of the elevation's variance, in m². Rows of zero weight are not solved. */
  readonly weights?: readonly number[];
  /** What the user asked for and should hear, for the results' attributes. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** A real quantity at the nodes of a grid, x fastest, and at the problem's probes. */
export interface Layer {
  /** In snake case, as files name it. */
  readonly name: string;
  readonly description: string;
  /** As CF writes them; '1' for none. */
  readonly units: string;
  readonly values: Float64Array;
  readonly atProbes: readonly number[];
}

/** What an ensemble or a sea makes of its solves. */
export interface Maps {
  readonly title: string;
  readonly grid: Grid;
  readonly layers: readonly Layer[];
  /** Numbers that describe the whole, such as the count of members. */
  readonly summary: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
  readonly projection?: Projection;
}

/** A converged row, with its fields on `output.window`. */
export interface Sample {
  readonly row: SweepRow;
  readonly window: Fields;
  readonly projection?: Projection;
}

/** Sums over a study's solves, in memory that does not grow with their number. */
export interface Reduction {
  add(sample: Sample): void;
  /** All that it holds. */
  save(): Float64Array;
  /** Takes in what another reduction of the same study saved, over other rows. */
  absorb(saved: Float64Array): void;
  /** `rows` are all those solved, failed ones too. */
  maps(rows: readonly SweepRow[]): Maps;
}

export function problemWith(problem: Problem, values: Readonly<Record<string, number>>): Problem {
  return Object.entries(values).reduce<unknown>(
    (tree, [key, value]) => withSetting(tree, key, value),
    problem,
  ) as Problem;
}

/** Refuses, before any solve, a key or a value that the problem's schema does not take. */
export function checkStudy({ problem, axes }: Study): void {
  const first = valuesAt(axes, 0);
  checkProblem(problemWith(problem, first));
  for (const { key, values } of axes) {
    // The schema asks only for a range and, of some keys, a whole number.
    const fraction = values.find((value) => !Number.isInteger(value)) ?? values[0];
    for (const value of [...endsOf({ key, values }), fraction]) {
      try {
        checkProblem(problemWith(problem, { ...first, [key]: value }));
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(`With ${key} = ${value}: ${error.message}`)
          : error;
      }
    }
  }
}
