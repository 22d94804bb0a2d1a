import { ThreadPool } from '../../host/cpu/threads.js';
import { peakMagnitude } from '../../host/math/arrays.js';
import { complex } from '../../host/math/complex.js';
import { InputError } from '../errors.js';
import { regrid } from '../fields/regrid.js';
import { boxOf, type Grid } from '../grid.js';
import { functionValue } from '../problem/function-value.js';
import type { CustomForcing, FunctionField, GridField } from '../problem/types.js';
import type { Excitation, Load } from '../solve/excitation.js';
import { addProduct } from './rows.js';

/** An f whose edge is above this share of its peak is refused. */
const GREATEST_EDGE = 1e-4;
/** A function's edge is checked on at most this many cells a side. */
const MOST_CHECKED_CELLS = 512;
/** Samples are zero from this many cells past their grid, where the interpolant would ripple on. */
const SPILL = 1;

const valueAt = (field: FunctionField, x: number, y: number): readonly [number, number] =>
  functionValue(field, x, y, "The custom forcing's f");

function addFunction(field: FunctionField, sum: Float64Array, { x0, y0, nx, ny, spacing }: Grid): void {
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      const [x, y] = [x0 + i * spacing, y0 + j * spacing];
      if (x < field.x[0] || x > field.x[1] || y < field.y[0] || y > field.y[1]) continue;
      const [re, im] = valueAt(field, x, y);
      sum[2 * (j * nx + i)] += re;
      sum[2 * (j * nx + i) + 1] += im;
    }
  }
}

function complexValues({ grid: { nx, ny }, values }: GridField): Float64Array {
  const result = new Float64Array(2 * nx * ny);
  addProduct(result, Float64Array.from(values), complex(1));
  return result;
}

/** A function's complex values on nodes that span its box exactly. */
function surveyed(field: FunctionField): { values: Float64Array; nx: number; ny: number } {
  const [xs, ys] = [field.x, field.y].map(([from, to]) => {
    const cells = Math.max(2, Math.min(MOST_CHECKED_CELLS, Math.ceil((to - from) / field.scale)));
    return Array.from({ length: cells + 1 }, (_, i) => Math.min(to, from + ((to - from) * i) / cells));
  });
  const values = Float64Array.from(ys.flatMap((y) => xs.flatMap((x) => valueAt(field, x, y))));
  return { values, nx: xs.length, ny: ys.length };
}

/** The greatest magnitude on the edge, over the peak. Refuses an f that has not faded there. */
function edgeShare({ values, nx, ny }: { values: Float64Array; nx: number; ny: number }): number {
  const edge = values.filter((_, at) => {
    const [i, j] = [(at >> 1) % nx, Math.floor((at >> 1) / nx)];
    return i === 0 || i === nx - 1 || j === 0 || j === ny - 1;
  });
  const share = peakMagnitude(edge) / Math.max(peakMagnitude(values), Number.MIN_VALUE);
  if (share <= GREATEST_EDGE) return share;
  throw new InputError(
    `The custom forcing is ${share.toPrecision(2)} of its peak at its edge, where it must fade to zero. ` +
      'Widen its x and y or its grid, or taper it.',
  );
}

function loadOf(load: Load, addLoad: Excitation['addLoad'], cut: number): Partial<Excitation> {
  return { loads: [load], addLoad, addRightHandSide: addLoad, cut };
}

/** The user's own f, which is zero outside its box or grid. */
export function customLoad(forcing: CustomForcing): Partial<Excitation> {
  if ('f' in forcing) {
    const { x, y, scale } = forcing;
    return loadOf(
      { support: () => ({ x, y }), spectrum: (wavenumber) => Math.exp(-0.5 * (wavenumber * scale) ** 2) },
      (sum, grid) => addFunction(forcing, sum, grid),
      edgeShare(surveyed(forcing)),
    );
  }
  const { grid: own } = forcing;
  const values = complexValues(forcing);
  return loadOf(
    { support: () => boxOf(own), spectrum: (wavenumber) => (wavenumber < Math.PI / own.spacing ? 1 : 0) },
    (sum, grid) => addProduct(sum, regrid(new ThreadPool(1), [values], own, grid, SPILL)[0], complex(1)),
    edgeShare({ ...own, values }),
  );
}
