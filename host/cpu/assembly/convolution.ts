// The three passes of a padded convolution. A task is two rows or two columns, one in each SIMD lane.
import { transform } from './fft';
import { COMPLEX, PAIR, Pair } from './pair';
import { Axis, Frame, PlaneRecipe, TermRecipe } from './records';

function lineOf(frame: Frame, thread: usize, index: usize): usize {
  return frame.scratch + (3 * thread + index) * frame.lineBytes;
}

/** 1 where row 2 task has a successor among `rows`, else 0: a last odd row fills both lanes. */
function hasSecond(task: usize, rows: usize): usize {
  return usize(2 * task + 1 < rows);
}

/** Writes `count` values of a line, rounded up to even, across the tiles at `tile`, `tile + stride`, … */
function scatterTiles(line: usize, slots: usize, count: usize, tile: usize, stride: usize): void {
  for (let j: usize = 0; j < count; j += 2, tile += stride)
    Pair.transpose(line + Pair.slot(slots, j), line + Pair.slot(slots, j + 1), tile, tile + PAIR);
}

/** Transforms two rows of the field into plane 0, with the columns in the lanes. */
export function forwardRows(task: usize, thread: usize, frame: Frame): void {
  const x = frame.x;
  const nodes = x.nodes;
  const slots = x.nodeInputs;
  const line = lineOf(frame, thread, 0);
  const second = hasSecond(task, frame.y.nodes) * nodes * COMPLEX;
  Pair.clear(line, x.length);
  for (let i: usize = 0, at = frame.field + 2 * task * nodes * COMPLEX; i < nodes; i++, at += COMPLEX)
    Pair.join(line + Pair.slot(slots, i), at, at + second);
  transform(x.plan, line);
  scatterTiles(line, x.frequencyOutputs, x.length, frame.planes + task * frame.rowStride, frame.columnStride);
}

function gatherColumns(y: Axis, tile: usize, stride: usize, line: usize): void {
  const nodes = y.nodes;
  const slots = y.nodeInputs;
  Pair.clear(line, y.length);
  for (let j: usize = 0; j < nodes; j++) {
    const at = tile + (j >> 1) * stride + (j & 1) * PAIR;
    Pair.store(line + Pair.slot(slots, j), Pair.re(at), Pair.im(at));
  }
}

/** product = spectrum · the table's columns at `first` and `second`, in the listed order of frequencies. */
function multiply(y: Axis, spectrum: usize, first: usize, second: usize, product: usize): void {
  const slots = y.frequencyOutputs;
  const magnitudes = y.magnitudes;
  for (let k: usize = 0, length = y.length; k < length; k++, product += PAIR) {
    const at = spectrum + Pair.slot(slots, k);
    const entry = COMPLEX * Pair.slot(magnitudes, k);
    const a = v128.load(first + entry);
    const b = v128.load(second + entry);
    Pair.storeProduct(product, Pair.re(at), Pair.im(at), Pair.firsts(a, b), Pair.seconds(a, b));
  }
}

class Spectrum {
  @inline static put(to: usize, from: usize, factor: usize, adding: bool): void {
    const by = v128.load64_splat(factor);
    const re = f64x2.mul(by, Pair.re(from));
    const im = f64x2.mul(by, Pair.im(from));
    if (adding) Pair.store(to, f64x2.add(re, Pair.re(to)), f64x2.add(im, Pair.im(to)));
    else Pair.store(to, re, im);
  }

  /** Puts factors · tiles into a line, or adds them to it, ready for the inverse transform. */
  @inline static load(
    axis: Axis,
    tile: usize,
    stride: usize,
    factors: usize,
    line: usize,
    adding: bool,
  ): void {
    let slots = axis.frequencyInputs;
    for (const end = factors + 8 * axis.length; factors < end; factors += 16, slots += 8, tile += stride) {
      Spectrum.put(line + load<u32>(slots), tile, factors, adding);
      Spectrum.put(line + load<u32>(slots, 4), tile + PAIR, factors + 8, adding);
    }
  }
}

function loadSpectrum(axis: Axis, tile: usize, stride: usize, factors: usize, line: usize): void {
  Spectrum.load(axis, tile, stride, factors, line, false);
}

/** Turns two columns of plane 0 into those of `count` planes, on the rows −margin to ny + margin − 1. */
export function filterColumns(
  task: usize,
  thread: usize,
  frame: Frame,
  recipes: usize,
  count: usize,
  margin: usize,
): void {
  const y = frame.y;
  const spectrum = lineOf(frame, thread, 0);
  const product = lineOf(frame, thread, 1);
  const line = lineOf(frame, thread, 2);
  const columnBytes = (y.length / 2 + 1) * COMPLEX;
  const first = columnBytes * Pair.slot(frame.x.magnitudes, 2 * task);
  const second = columnBytes * Pair.slot(frame.x.magnitudes, 2 * task + 1);
  let tile = frame.planes + task * frame.columnStride;
  gatherColumns(y, tile, frame.rowStride, spectrum);
  transform(y.plan, spectrum);
  for (let plane: usize = 0, table: usize = 0; plane < count; plane++, tile += frame.planeStride) {
    const recipe = changetype<PlaneRecipe>(recipes + plane * offsetof<PlaneRecipe>());
    if (recipe.table !== table) {
      table = recipe.table;
      multiply(y, spectrum, table + first, table + second, product);
    }
    loadSpectrum(y, product, 2 * PAIR, recipe.factors, line);
    transform(y.plan, line);
    scatterTiles(line, y.nodeOutputs - 4 * margin, y.nodes + 2 * margin, tile, frame.rowStride);
  }
}

function transformTerm(frame: Frame, task: usize, term: TermRecipe, line: usize): void {
  const row = frame.planes + task * frame.rowStride;
  const stride = frame.columnStride;
  loadSpectrum(frame.x, row + term.plane * frame.planeStride, stride, term.factors, line);
  if (term.secondFactors)
    Spectrum.load(
      frame.x,
      row + term.secondPlane * frame.planeStride,
      stride,
      term.secondFactors,
      line,
      true,
    );
  transform(frame.x.plan, line);
}

class Sum {
  /** sum += coefficient · line, times i if `imaginary`. The second row's coefficients are `second` bytes on. */
  @inline static add(
    x: Axis,
    line: usize,
    coefficient: usize,
    second: usize,
    sum: usize,
    imaginary: bool,
  ): void {
    const slots = x.nodeOutputs;
    for (let i: usize = 0, nodes = x.nodes; i < nodes; i++, coefficient += 8, sum += PAIR) {
      const at = line + Pair.slot(slots, i);
      const by = v128.load64_lane(coefficient + second, v128.load64_zero(coefficient), 1);
      const re = f64x2.mul(by, Pair.re(at));
      const im = f64x2.mul(by, Pair.im(at));
      if (imaginary) Pair.store(sum, f64x2.sub(Pair.re(sum), im), f64x2.add(Pair.im(sum), re));
      else Pair.store(sum, f64x2.add(Pair.re(sum), re), f64x2.add(Pair.im(sum), im));
    }
  }
}

/** field = diagonal · field + Σ coefficient · term, on two rows. */
export function sumRows(
  task: usize,
  thread: usize,
  frame: Frame,
  recipes: usize,
  count: usize,
  diagonal: usize,
): void {
  const x = frame.x;
  const nodes = x.nodes;
  const line = lineOf(frame, thread, 0);
  const sum = lineOf(frame, thread, 1);
  // Byte offsets in a real array; those in the field are twice as large.
  const row = 2 * task * nodes * 8;
  const second = hasSecond(task, frame.y.nodes) * nodes * 8;
  const field = frame.field + 2 * row;
  for (let i: usize = 0, at = field, weight = diagonal + row; i < nodes; i++, at += COMPLEX, weight += 8) {
    const a = f64x2.mul(v128.load(at), v128.load64_splat(weight));
    const b = f64x2.mul(v128.load(at + 2 * second), v128.load64_splat(weight + second));
    Pair.store(sum + i * PAIR, Pair.firsts(a, b), Pair.seconds(a, b));
  }
  for (let index: usize = 0; index < count; index++) {
    const term = changetype<TermRecipe>(recipes + index * offsetof<TermRecipe>());
    transformTerm(frame, task, term, line);
    if (term.real) Sum.add(x, line, term.real + row, second, sum, false);
    if (term.imaginary) Sum.add(x, line, term.imaginary + row, second, sum, true);
  }
  for (let i: usize = 0, at = field; i < nodes; i++, at += COMPLEX)
    Pair.split(sum + i * PAIR, at, at + 2 * second);
}

/** field = term, times i if `imaginary`, on two rows of the lattice widened by `margin`. */
export function synthesiseRows(
  task: usize,
  thread: usize,
  frame: Frame,
  term: TermRecipe,
  margin: usize,
  imaginary: bool,
): void {
  const line = lineOf(frame, thread, 0);
  const width = frame.x.nodes + 2 * margin;
  const slots = frame.x.nodeOutputs - 4 * margin;
  const second = hasSecond(task, frame.y.nodes + 2 * margin) * width * COMPLEX;
  transformTerm(frame, task, term, line);
  if (imaginary) {
    for (let at = line, end = line + PAIR * frame.x.length; at < end; at += PAIR)
      Pair.store(at, f64x2.neg(Pair.im(at)), Pair.re(at));
  }
  for (let i: usize = 0, at = frame.field + 2 * task * width * COMPLEX; i < width; i++, at += COMPLEX)
    Pair.split(line + Pair.slot(slots, i), at, at + second);
}
