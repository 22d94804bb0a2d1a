import type { Complex } from '../../host/math/complex.js';
import type { Grid } from '../grid.js';

/** Row j of a real or a complex field, without a copy. */
export function rowOf(values: Float64Array, j: number, { ny }: Grid): Float64Array {
  const width = values.length / ny;
  return values.subarray(j * width, (j + 1) * width);
}

/** sum += factor · values, where `values` is complex if it is as long as `sum`, and real otherwise. */
export function addProduct(sum: Float64Array, values: Float64Array, { re, im }: Complex): void {
  const isComplex = values.length === sum.length;
  for (let at = 0; at < sum.length; at += 2) {
    const real = values[isComplex ? at : at >> 1];
    const imaginary = isComplex ? values[at + 1] : 0;
    sum[at] += real * re - imaginary * im;
    sum[at + 1] += real * im + imaginary * re;
  }
}
