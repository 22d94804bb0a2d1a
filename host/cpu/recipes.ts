/**
 * How the seven terms are made from the spectrum: planes are transformed back along y, and then terms along
 * x. All factors are real; a term's factor i is left to its coefficient.
 */
import { PARITY, TERMS, type Term } from '../equation.js';
import type { Factor } from './axis.js';

/** table · factor(ξy) · spectrum. */
export interface PlaneRecipe extends Factor {
  readonly table: Term;
}

/** plane · factor(ξx). */
export interface Part extends Factor {
  readonly plane: number;
}

/** i^turns times the sum of one or two parts. */
export interface TermRecipe {
  readonly turns: number;
  readonly parts: readonly Part[];
}

export interface OperatorRecipe {
  readonly planes: readonly PlaneRecipe[];
  readonly terms: Readonly<Record<Term, TermRecipe>>;
}

/** A sum of derivatives of w, each given as its orders along x and y. Plane n is ξy^n w. */
const derivative = (...orders: [x: number, y: number][]): TermRecipe => ({
  turns: orders[0][0] + orders[0][1],
  parts: orders.map(([x, y]) => ({ plane: y, power: x })),
});

/** Derivatives as powers of iξ: five planes serve the seven terms. */
export const SHARED_PLANES: OperatorRecipe = {
  planes: [...[0, 1, 2, 3].map((power) => ({ table: 'w' as const, power })), { table: 'phi', power: 0 }],
  terms: {
    w: derivative([0, 0]),
    phi: { turns: 0, parts: [{ plane: 4, power: 0 }] },
    xx: derivative([2, 0]),
    yy: derivative([0, 2]),
    xy: derivative([1, 1]),
    lapX: derivative([3, 0], [1, 2]),
    lapY: derivative([2, 1], [0, 3]),
  },
};

const ownPlane = (term: Term, plane: number): [Term, TermRecipe] => [
  term,
  { turns: 0, parts: [{ plane, power: 0, odd: PARITY[term][0] < 0 }] },
];

/** A table and a plane for each term. */
export const OWN_PLANES: OperatorRecipe = {
  planes: TERMS.map((table) => ({ table, power: 0, odd: PARITY[table][1] < 0 })),
  terms: Object.fromEntries(TERMS.map(ownPlane)) as Record<Term, TermRecipe>,
};
