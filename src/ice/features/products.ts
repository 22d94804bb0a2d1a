import type { Jet } from '../shape.js';
import type { Profile } from './profile.js';

/** weight · X(x) · Y(y). */
export interface Product {
  readonly weight: number;
  readonly alongX: Profile;
  readonly alongY: Profile;
}

/** Products that share a pass over the jet. */
const BATCH = 4;
const STRIDE = 3 * BATCH;

/** The triples of up to `BATCH` profiles side by side, over all of their nodes. */
class Bundle {
  start = 0;
  count = 0;
  values = new Float64Array(0);

  gather(profiles: readonly Profile[], weights: readonly number[]): void {
    this.start = Math.min(...profiles.map(({ start }) => start));
    this.count = Math.max(...profiles.map(({ start, triples }) => start + triples.length / 3)) - this.start;
    if (this.values.length < STRIDE * this.count) this.values = new Float64Array(2 * STRIDE * this.count);
    const values = this.values.fill(0, 0, STRIDE * this.count);
    profiles.forEach(({ start, triples }, index) => {
      const weight = weights[index];
      for (let i = 0, at = STRIDE * (start - this.start) + index; i < triples.length; i++, at += BATCH)
        values[at] = weight * triples[i];
    });
  }
}

const UNIT_WEIGHTS = new Array<number>(BATCH).fill(1);

/** jet += Σ products, on a grid `nx` nodes wide. It is quickest where each product overlaps the next. */
export function addProducts(jet: Jet, nx: number, products: Iterable<Product>): void {
  const [across, along] = [new Bundle(), new Bundle()];
  const batch: Product[] = [];
  const flush = (): void => {
    across.gather(
      batch.map(({ alongX }) => alongX),
      UNIT_WEIGHTS,
    );
    along.gather(
      batch.map(({ alongY }) => alongY),
      batch.map(({ weight }) => weight),
    );
    for (let j = 0; j < along.count; j++)
      addRow(jet, (along.start + j) * nx, across, along.values, STRIDE * j);
    batch.length = 0;
  };
  for (const product of products) {
    if (product.alongX.triples.length === 0 || product.alongY.triples.length === 0) continue;
    if (batch.push(product) === BATCH) flush();
  }
  if (batch.length > 0) flush();
}

/** One row of a batch. The letters a to d are its products, and the digits their derivatives along y. */
function addRow(jet: Jet, row: number, across: Bundle, ys: Float64Array, at: number): void {
  const { value, dx, dy, dxx, dxy, dyy } = jet;
  const { start, count, values: xs } = across;
  const a0 = ys[at],
    b0 = ys[at + 1],
    c0 = ys[at + 2],
    d0 = ys[at + 3];
  const a1 = ys[at + 4],
    b1 = ys[at + 5],
    c1 = ys[at + 6],
    d1 = ys[at + 7];
  const a2 = ys[at + 8],
    b2 = ys[at + 9],
    c2 = ys[at + 10],
    d2 = ys[at + 11];
  for (let i = 0, node = row + start, end = node + count; node < end; i += STRIDE, node++) {
    let a = xs[i],
      b = xs[i + 1],
      c = xs[i + 2],
      d = xs[i + 3];
    value[node] += a * a0 + b * b0 + c * c0 + d * d0;
    dy[node] += a * a1 + b * b1 + c * c1 + d * d1;
    dyy[node] += a * a2 + b * b2 + c * c2 + d * d2;
    a = xs[i + 4];
    b = xs[i + 5];
    c = xs[i + 6];
    d = xs[i + 7];
    dx[node] += a * a0 + b * b0 + c * c0 + d * d0;
    dxy[node] += a * a1 + b * b1 + c * c1 + d * d1;
    dxx[node] += xs[i + 8] * a0 + xs[i + 9] * b0 + xs[i + 10] * c0 + xs[i + 11] * d0;
  }
}
