import type { StencilShape } from '../../../../host/sparse/dissection.js';
import type { StencilMatrix } from '../../../../host/sparse/plan.js';
import { randomArray } from '../../../support/random.js';

/** A matrix whose entry at each offset from node (i, j) is given. Those off the lattice are NaN. */
export function matrixOf(
  shape: StencilShape,
  entry: (i: number, j: number, di: number, dj: number) => number[],
): StencilMatrix {
  const { nx, ny, reach } = shape;
  const row = (i: number, j: number, into: Float64Array): void => {
    for (let dj = -reach, at = 0; dj <= reach; dj++)
      for (let di = -reach; di <= reach; di++, at += 2) {
        const inside = i + di >= 0 && i + di < nx && j + dj >= 0 && j + dj < ny;
        [into[at], into[at + 1]] = inside ? entry(i, j, di, dj) : [NaN, NaN];
      }
  };
  return { ...shape, row };
}

/** Unsymmetric and indefinite, with a diagonal of modulus `weight` and of random phase. */
export function randomMatrix(shape: StencilShape, weight = 2 * shape.reach + 1): StencilMatrix {
  const side = 2 * shape.reach + 1;
  const values = randomArray(2 * side * side * shape.nx * shape.ny, shape.nx + 7 * shape.ny);
  return matrixOf(shape, (i, j, di, dj) => {
    const at = 2 * (((j * shape.nx + i) * side + dj + shape.reach) * side + di + shape.reach);
    const phase = Math.PI * values[at];
    return di || dj
      ? [values[at] / 2, values[at + 1] / 2]
      : [weight * Math.cos(phase), weight * Math.sin(phase)];
  });
}

/** matrix · vector, straight from the rows. */
export function multiply(matrix: StencilMatrix, vector: Float64Array): Float64Array {
  const { nx, ny, reach } = matrix;
  const [row, product] = [new Float64Array(2 * (2 * reach + 1) ** 2), new Float64Array(vector.length)];
  for (let node = 0; node < nx * ny; node++) {
    const [i, j] = [node % nx, Math.floor(node / nx)];
    matrix.row(i, j, row);
    for (let y = j - reach, at = 0; y <= j + reach; y++)
      for (let x = i - reach; x <= i + reach; x++, at += 2) {
        if (x < 0 || x >= nx || y < 0 || y >= ny) continue;
        const other = 2 * (y * nx + x);
        product[2 * node] += row[at] * vector[other] - row[at + 1] * vector[other + 1];
        product[2 * node + 1] += row[at] * vector[other + 1] + row[at + 1] * vector[other];
      }
  }
  return product;
}
