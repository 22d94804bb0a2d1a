/** The paper's first check: each discrete convolution of its test density, against adaptive integration. */
import { beforeAll, describe, expect, it } from 'vitest';
import { PARITY, TERMS, type Medium, type Term } from '../../host/equation.js';
import { greenFunctions } from '../../host/kernels/green.js';
import { zetaMultipliers } from '../../host/kernels/zeta.js';
import {
  abs,
  add,
  at,
  complex,
  exp,
  multiply,
  scale,
  subtract,
  type Complex,
} from '../../host/math/complex.js';
import { adaptiveIntegral } from '../support/adaptive-integral.js';

const TARGET = 2;
const SPACINGS = [0.5, 0.25, 0.125, 0.0625];
/** Relative errors below this are not told from the reference's own. */
const ROUNDING = 1e-12;
const TOLERANCE = 1e-15;

const alongX = (x: number): number => x * Math.exp((-x * x) / 2);
const alongY = (y: number): number => Math.exp((-y * y) / 2) * Math.cos(y / 10 + 1);

/** The convolutions in the order of TERMS, in polar coordinates about the target. */
function integrated(medium: Medium): Float64Array {
  const green = greenFunctions(medium);
  const ring = (r: number): number[] => {
    const angular = (angle: number): number[] => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const density = alongX(TARGET - r * cos) * alongY(TARGET - r * sin);
      return [1, cos, sin, cos * cos, sin * sin, cos * sin].map((factor) => factor * density);
    };
    const [one, c, s, cc, ss, cs] = adaptiveIntegral(angular, 0, 2 * Math.PI, TOLERANCE);
    const { G, dG, lapG, dLapG, Gphi } = green(r);
    const across = scale(dG, 1 / r);
    const along = subtract(lapG, across);
    const doubled: Record<Term, Complex> = {
      w: scale(G, one),
      phi: scale(Gphi, 2 * one),
      xx: add(scale(along, cc), scale(across, ss)),
      yy: add(scale(along, ss), scale(across, cc)),
      xy: scale(subtract(along, across), cs),
      lapX: scale(dLapG, c),
      lapY: scale(dLapG, s),
    };
    return TERMS.map((term) => scale(doubled[term], r / 2)).flatMap(({ re, im }) => [re, im]);
  };
  return adaptiveIntegral(ring, 0, 13, TOLERANCE);
}

/** One axis of the density's DFT about the target, with the frequencies ±k folded together by parity. */
function foldedSpectrum(
  factor: (t: number) => number,
  count: number,
  spacing: number,
  padded: number,
  sign: number,
): Complex[] {
  return Array.from({ length: padded / 2 + 1 }, (_, k) => {
    let sum = complex(0);
    for (let i = 0; i < count; i++) {
      const t = (i - (count - 1) / 2) * spacing;
      const phase = (2 * Math.PI * k * (TARGET - t)) / (padded * spacing);
      sum = add(sum, scale(exp(complex(0, phase)), factor(t) / padded));
    }
    if (k === 0 || k === padded / 2) return sum;
    return sign > 0 ? complex(2 * sum.re) : complex(0, 2 * sum.im);
  });
}

/** The same convolutions from the multipliers, on a lattice of the given extent about the origin. */
function discrete(medium: Medium, extent: readonly number[], spacing: number): Complex[] {
  const [nx, ny] = extent.map((length) => length / spacing + 1);
  const { px, py, w, phi, derivatives } = zetaMultipliers(medium, { nx, ny, spacing });
  if (!derivatives) throw new Error('The zeta rule has a table for each derivative');
  const tables = { w, phi, ...derivatives };
  return TERMS.map((term) => {
    const columns = foldedSpectrum(alongX, nx, spacing, px, PARITY[term][0]);
    return foldedSpectrum(alongY, ny, spacing, py, PARITY[term][1])
      .map((row, j) => {
        const entries = columns.map((column, i) =>
          multiply(column, at(tables[term], j * columns.length + i)),
        );
        return multiply(row, entries.reduce(add));
      })
      .reduce(add);
  });
}

describe.each([
  {
    name: "the paper's plate",
    medium: { alpha: 125 / (12 * (1 - 0.33 ** 2)), beta: complex(10.2), gamma: -4 },
    extent: [20, 20],
  },
  {
    name: 'a damped plate on a wide lattice',
    medium: { alpha: 2, beta: complex(-1, 0.5), gamma: -1.5 },
    extent: [24, 18],
  },
  {
    name: 'a plate with three real roots on a tall lattice',
    medium: { alpha: 1, beta: complex(1), gamma: -0.2 },
    extent: [18, 24],
  },
])('the zeta rule for $name', ({ medium, extent }) => {
  let errors: number[][];
  beforeAll(() => {
    const exact = integrated(medium);
    errors = SPACINGS.map((spacing) =>
      discrete(medium, extent, spacing).map(
        (value, n) => abs(subtract(value, at(exact, n))) / abs(at(exact, n)),
      ),
    );
  });

  it.each(TERMS)('converges at sixth order or better in %s', (term) => {
    const ofTerm = errors.map((row) => row[TERMS.indexOf(term)]);
    const [coarse, fine] = ofTerm.filter((error) => error > ROUNDING).slice(-2);
    expect(Math.log2(coarse / fine)).toBeGreaterThan(5.8);
    expect(ofTerm.at(-1)).toBeLessThan(1e-8);
  });
});
