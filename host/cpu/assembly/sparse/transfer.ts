// The steps around the solve, on interleaved float64 fields. A task is one row of the output.
import { COMPLEX } from '../pair';
import { wordAt } from './records';

/** As in ../../../sparse/plan.ts, with float64 weights. */
@unmanaged
class Band {
  outputs: usize;
  width: usize;
  first: usize;
  weights: usize;
}

function addScaled(sum: v128, weight: v128, at: usize): v128 {
  return f64x2.add(sum, f64x2.mul(weight, v128.load(at)));
}

/** output = band · input along x, for input rows of `columns` values. */
export function transferAlongX(
  row: usize,
  thread: usize,
  band: Band,
  input: usize,
  columns: usize,
  output: usize,
): void {
  const width = band.width;
  const outputs = band.outputs;
  let weight = band.weights;
  for (let m: usize = 0; m < outputs; m++) {
    let at = input + COMPLEX * (row * columns + wordAt(band.first, m));
    let sum = f64x2.splat(0);
    for (const end = weight + 8 * width; weight < end; weight += 8, at += COMPLEX)
      sum = addScaled(sum, v128.load64_splat(weight), at);
    v128.store(output + COMPLEX * (row * outputs + m), sum);
  }
}

/** output = scales · output + band · input along y. Without `scales`, the old output is dropped. */
export function transferAlongY(
  row: usize,
  thread: usize,
  band: Band,
  input: usize,
  columns: usize,
  output: usize,
  scales: usize,
): void {
  const stride = COMPLEX * columns;
  const start = output + row * stride;
  const end = start + stride;
  if (scales) {
    for (let at = start, scale = scales + 8 * row * columns; at < end; at += COMPLEX, scale += 8)
      v128.store(at, f64x2.mul(v128.load(at), v128.load64_splat(scale)));
  } else memory.fill(start, 0, stride);

  const width = band.width;
  const weights = band.weights + 8 * row * width;
  const source = input + wordAt(band.first, row) * stride;
  let t: usize = 0;
  for (; t + 4 <= width; t += 4) {
    const w0 = v128.load64_splat(weights + 8 * t);
    const w1 = v128.load64_splat(weights + 8 * t, 8);
    const w2 = v128.load64_splat(weights + 8 * t, 16);
    const w3 = v128.load64_splat(weights + 8 * t, 24);
    for (let at = start, from = source + t * stride; at < end; at += COMPLEX, from += COMPLEX) {
      const half = addScaled(addScaled(v128.load(at), w0, from), w1, from + stride);
      v128.store(at, addScaled(addScaled(half, w2, from + 2 * stride), w3, from + 3 * stride));
    }
  }
  for (; t < width; t++) {
    const weight = v128.load64_splat(weights + 8 * t);
    for (let at = start, from = source + t * stride; at < end; at += COMPLEX, from += COMPLEX)
      v128.store(at, addScaled(v128.load(at), weight, from));
  }
}

/** field = Q solved − scales · field, with `solved` zero off the lattice. */
export function applyStencil(
  row: isize,
  thread: usize,
  stencil: usize,
  reach: isize,
  nx: isize,
  ny: isize,
  solved: usize,
  field: usize,
  scales: usize,
): void {
  const side = 2 * reach + 1;
  const lowest = max(-reach, -row);
  const highest = min(reach, ny - 1 - row);
  for (let i: isize = 0; i < nx; i++) {
    const node = row * nx + i;
    const left = max(-reach, -i);
    const bytes = COMPLEX * <usize>(min(reach, nx - 1 - i) - left + 1);
    let byRe = f64x2.splat(0);
    let byIm = byRe;
    for (let dj = lowest; dj <= highest; dj++) {
      let weight = stencil + COMPLEX * <usize>((dj + reach) * side + left + reach);
      let at = solved + COMPLEX * <usize>(node + dj * nx + left);
      for (const end = at + bytes; at < end; at += COMPLEX, weight += COMPLEX) {
        byRe = addScaled(byRe, v128.load64_splat(weight), at);
        byIm = addScaled(byIm, v128.load64_splat(weight, 8), at);
      }
    }
    const sum = f64x2.add(byRe, f64x2.mul(v128.shuffle<f64>(byIm, byIm, 1, 0), f64x2(-1, 1)));
    const to = field + COMPLEX * <usize>node;
    v128.store(to, f64x2.sub(sum, f64x2.mul(v128.load(to), v128.load64_splat(scales + 8 * <usize>node))));
  }
}
