// α and β as code gives them: functions, or values on a grid.
import type { Complex } from '../../host/math/complex.js';
import { InputError } from '../errors.js';
import type { Grid } from '../grid.js';
import { functionValue } from '../problem/function-value.js';
import type { FunctionField, GivenField, GridField } from '../problem/types.js';
import { SampledShape } from './sampled.js';
import type { Shape } from './shape.js';

/** A Gaussian sampled this finely is known everywhere to roundoff. */
const NODES_A_SCALE = 3;
const MOST_NODES = 2 ** 24;
/** How often the samples of a function are doubled, where it is finer than its `scale` says. */
const MOST_DOUBLINGS = 2;
/** A function's samples are this far under the tolerance, since derivatives magnify what they miss. */
const DERIVATIVE_MARGIN = 1e-2;

/** What a given field is measured against. */
export interface Expectation {
  /** Its key, for messages. */
  readonly name: string;
  readonly background: Complex;
  readonly isReal: boolean;
  /** The greatest error allowed, in its own unit. */
  readonly tolerance: number;
}

function sample(field: FunctionField, spacing: number, name: string): GridField {
  const { x, y } = field;
  // Evenly spaced nodes overshoot the box, where f need not be defined: its edge's value stands in.
  const [nx, ny] = [x, y].map(([from, to]) => Math.ceil((to - from) / spacing) + 1);
  if (nx * ny > MOST_NODES) {
    throw new InputError(
      `${name} needs ${nx} × ${ny} samples, and the limit is ${MOST_NODES}. Smooth it, or shrink its box.`,
    );
  }
  const values = new Float64Array(2 * nx * ny);
  for (let j = 0, at = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++, at += 2) {
      const [px, py] = [Math.min(x[0] + i * spacing, x[1]), Math.min(y[0] + j * spacing, y[1])];
      values.set(functionValue(field, px, py, `${name}.f`), at);
    }
  }
  return { grid: { x0: x[0], y0: y[0], nx, ny, spacing }, values };
}

function edgePeak(values: Float64Array, { nx, ny }: Grid): number {
  return values.reduce((peak, value, node) => {
    const isEdge = node < nx || node >= nx * (ny - 1) || (node + 1) % nx < 2;
    return isEdge ? Math.max(peak, Math.abs(value)) : peak;
  }, 0);
}

function partsOf({ grid, values }: GridField, expected: Expectation): SampledShape[] {
  const { name, background, isReal, tolerance } = expected;
  const count = grid.nx * grid.ny;
  const isComplex = values.length > count;
  const parts = [
    new Float64Array(count).map((_, i) => values[isComplex ? 2 * i : i] - background.re),
    new Float64Array(count).map((_, i) => (isComplex ? values[2 * i + 1] : 0) - background.im),
  ];
  if (isReal && parts[1].some((value) => value !== 0))
    throw new InputError(`${name} must be real. Damping belongs in the imaginary part of ice.beta.`);
  const cut = Math.max(...parts.map((part) => edgePeak(part, grid)));
  if (cut > tolerance) {
    const value = isReal ? background.re : `[${background.re}, ${background.im}]`;
    throw new InputError(
      `${name} must return to the background's value, ${value}, at its edge, but is ${cut.toPrecision(3)} from it ` +
        'there. Widen it, or set the background by ice.thickness, youngsModulus, density and damping.',
    );
  }
  return parts.slice(0, isReal ? 1 : 2).map((part) => new SampledShape(grid, part));
}

/** A field's departure from its background: the real part, then any imaginary part. */
export function givenShapes(field: GivenField, expected: Expectation): Shape[] {
  const { name, tolerance } = expected;
  const errorOf = (parts: SampledShape[]): number => Math.max(...parts.map(({ uncertainty }) => uncertainty));
  let parts: SampledShape[] = [];
  if ('f' in field) {
    for (let doubling = 0; doubling <= MOST_DOUBLINGS; doubling++) {
      parts = partsOf(sample(field, field.scale / NODES_A_SCALE / 2 ** doubling, name), expected);
      if (errorOf(parts) <= DERIVATIVE_MARGIN * tolerance) break;
    }
  } else parts = partsOf(field, expected);
  if (errorOf(parts) <= tolerance) return parts;
  throw new InputError(
    `${name} is too rough for its samples: between them it is uncertain by ${errorOf(parts).toPrecision(2)}. ` +
      `Smooth it, ${'f' in field ? `lower ${name}.scale` : 'give it on a finer grid'}, or raise solver.accuracy.`,
  );
}
