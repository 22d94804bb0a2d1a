import { weigh, type Stencil } from './map/profile.js';
import type { Jet } from './shape.js';

/** Adds Σ cell_ij X_i(x) Y_j(y) and its derivatives. Sums along x once for each row of cells, then along y. */
export function addSeparable(
  jet: Jet,
  cells: Float64Array,
  width: number,
  across: readonly Stencil[],
  along: (row: number) => Stencil,
): void {
  const nx = across.length;
  const ny = jet.value.length / nx;
  const sumRow = (row: number): Float64Array => {
    const sums = new Float64Array(3 * nx);
    across.forEach(({ start, value, slope, curvature }, i) => {
      const at = row * width + start;
      sums[3 * i] = weigh(value, cells, at);
      sums[3 * i + 1] = weigh(slope, cells, at);
      sums[3 * i + 2] = weigh(curvature, cells, at);
    });
    return sums;
  };
  const rows = new Array<Float64Array | undefined>(cells.length / width);
  for (let j = 0; j < ny; j++) {
    const { start, value, slope, curvature } = along(j);
    rows.fill(undefined, 0, start);
    const near = Array.from(value, (_, n) => (rows[start + n] ??= sumRow(start + n)));
    if (near.length > 0) addRow(jet, j * nx, near, value, slope, curvature);
  }
}

/** Adds rows of (f, f_x, f_xx) triples, under the weights along y, to the nodes from `offset` on. */
function addRow(
  jet: Jet,
  offset: number,
  rows: readonly Float64Array[],
  value: Float64Array,
  slope: Float64Array,
  curvature: Float64Array,
): void {
  const count = rows[0].length / 3;
  for (let i = 0; i < count; i++) {
    let f = 0;
    let fx = 0;
    let fy = 0;
    let fxx = 0;
    let fxy = 0;
    let fyy = 0;
    for (let n = 0; n < rows.length; n++) {
      const row = rows[n];
      f += value[n] * row[3 * i];
      fy += slope[n] * row[3 * i];
      fyy += curvature[n] * row[3 * i];
      fx += value[n] * row[3 * i + 1];
      fxy += slope[n] * row[3 * i + 1];
      fxx += value[n] * row[3 * i + 2];
    }
    jet.value[offset + i] += f;
    jet.dx[offset + i] += fx;
    jet.dy[offset + i] += fy;
    jet.dxx[offset + i] += fxx;
    jet.dxy[offset + i] += fxy;
    jet.dyy[offset + i] += fyy;
  }
}
