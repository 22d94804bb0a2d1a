import { addMultiple } from '../../host/math/arrays.js';
import type { Complex } from '../../host/math/complex.js';
import type { Grid } from '../grid.js';

/** Row j of a real or a complex field, without a copy. */
export function rowOf(values: Float64Array, j: number, { ny }: Grid): Float64Array {
  const width = values.length / ny;
  return values.subarray(j * width, (j + 1) * width);
}

/** sum += factor · values, where `values` is complex if it is as long as `sum`, and real otherwise. */
export function addProduct(sum: Float64Array, values: Float64Array, factor: Complex): void {
  if (values.length === sum.length) {
    addMultiple(sum, values, factor);
    return;
  }
  const { re, im } = factor;
  for (let i = 0; i < values.length; i++) {
    sum[2 * i] += values[i] * re;
    sum[2 * i + 1] += values[i] * im;
  }
}
