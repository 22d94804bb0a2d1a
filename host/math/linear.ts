/** target −= 2 v (v·target)/(v·v) on the elements from `from` on, where `half` = v·v/2. */
function reflect(v: Float64Array, half: number, from: number, target: Float64Array): void {
  let dot = 0;
  for (let i = from; i < v.length; i++) dot += v[i] * target[i];
  const factor = dot / half;
  for (let i = from; i < v.length; i++) target[i] -= factor * v[i];
}

function tailNorm(values: Float64Array, from: number): number {
  let sum = 0;
  for (let i = from; i < values.length; i++) sum += values[i] * values[i];
  return Math.sqrt(sum);
}

/**
 * The x that minimises |matrix · x − rhs|, by Householder QR. `matrix` is row-major, and its columns must be
 * independent. The arguments are left as they are.
 */
export function leastSquares(
  matrix: Float64Array,
  rhs: Float64Array,
  rows: number,
  columns: number,
): Float64Array {
  if (rows < columns || matrix.length !== rows * columns || rhs.length !== rows) {
    throw new RangeError(`Not a least-squares system of ${rows} rows and ${columns} columns`);
  }
  const factor = Array.from({ length: columns }, (_, j) => {
    const column = new Float64Array(rows);
    for (let i = 0; i < rows; i++) column[i] = matrix[i * columns + j];
    return column;
  });
  const reduced = rhs.slice();
  factor.forEach((column, j) => {
    const size = tailNorm(column, j);
    if (!(size > 4 * Number.EPSILON * tailNorm(column, 0))) {
      throw new RangeError(`Column ${j} of a least-squares system is not finite or depends on the others`);
    }
    const pivot = column[j] > 0 ? -size : size;
    column[j] -= pivot;
    const half = -pivot * column[j];
    for (const target of [...factor.slice(j + 1), reduced]) reflect(column, half, j, target);
    column[j] = pivot;
  });
  const solution = reduced.slice(0, columns);
  for (let j = columns - 1; j >= 0; j--) {
    solution[j] /= factor[j][j];
    for (let i = 0; i < j; i++) solution[i] -= factor[j][i] * solution[j];
  }
  return solution;
}
