// C ± A B from three real products: with K = (Ar + Ai) Br, the parts are K − Ai (Br + Bi) and K + Ar (Bi − Br).
// A block of B is packed to stay in the second cache, and four rows of A at a time to stay in the first.
import { ENTRY } from './records';

/** The most rows and columns of B that are packed at once. ../../sparse/tiles.ts gives the room. */
export const DEPTH: usize = 128;
export const WIDTH: usize = 192;

/** A tile of 4 × 8 sums and its operands fill the 15 vector registers that V8 has on x86. */
const TILE: usize = 128;
const STRIP_PLANE: usize = 16 * DEPTH;
const STRIP: usize = 3 * TILE;
const PANELS: usize = STRIP + 3 * STRIP_PLANE;

/** Drops what is below 2⁻⁵⁰, so that no product is subnormal: those take a hundred cycles on x86. */
export function flushed(values: v128): v128 {
  return v128.andnot(values, f32x4.lt(f32x4.abs(values), f32x4.splat(8.881784e-16)));
}

function evens(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 2, 4, 6);
}

function odds(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 1, 3, 5, 7);
}

function packFour(from: usize, to: usize, plane: usize): void {
  const low = flushed(v128.load(from));
  const high = flushed(v128.load(from, 16));
  const re = evens(low, high);
  const im = odds(low, high);
  v128.store(to, re);
  v128.store(to + plane, f32x4.neg(f32x4.add(re, im)));
  v128.store(to + 2 * plane, f32x4.sub(im, re));
}

/** Packs B in panels of eight columns. The last may read past a row's end; those sums are never used. */
export function packRight(pack: usize, b: usize, stride: usize, depth: usize, columns: usize): void {
  const plane: usize = depth * 32;
  for (let k: usize = 0; k < depth; k++) {
    let to = pack + PANELS + 32 * k;
    for (let from = b + k * stride, end = from + ENTRY * columns; from < end; from += 64, to += 3 * plane) {
      packFour(from, to, plane);
      packFour(from + 32, to + 16, plane);
    }
  }
}

function packColumn(to: usize, upper: v128, lower: v128): void {
  const re = evens(upper, lower);
  const im = odds(upper, lower);
  v128.store(to, f32x4.add(re, im));
  v128.store(to, im, STRIP_PLANE);
  v128.store(to, re, 2 * STRIP_PLANE);
}

/** Packs up to four rows of sign · A. Returns the span of columns that are not zero, as first + (end << 16). */
function packStrip(strip: usize, a: usize, stride: usize, rows: usize, depth: usize, sign: f32): usize {
  const second = min<usize>(1, rows - 1) * stride;
  const third = min<usize>(2, rows - 1) * stride;
  const fourth = (rows - 1) * stride;
  const signs = f32x4.splat(sign);
  let first = depth;
  let end: usize = 0;
  for (let k: usize = 0; k < depth; k += 2, a += 16) {
    const r0 = f32x4.mul(signs, flushed(v128.load(a)));
    const r1 = f32x4.mul(signs, flushed(v128.load(a + second)));
    const r2 = f32x4.mul(signs, flushed(v128.load(a + third)));
    const r3 = f32x4.mul(signs, flushed(v128.load(a + fourth)));
    packColumn(strip + 16 * k, v128.shuffle<f64>(r0, r1, 0, 2), v128.shuffle<f64>(r2, r3, 0, 2));
    packColumn(strip + 16 * k + 16, v128.shuffle<f64>(r0, r1, 1, 3), v128.shuffle<f64>(r2, r3, 1, 3));
    if (v128.any_true(f32x4.abs(v128.or(v128.or(r0, r1), v128.or(r2, r3))))) {
      first = min(first, k);
      end = k + 2;
    }
  }
  return first + (min(end, depth) << 16);
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

/** The real tile `to` = the tile `from`, if any, + strip · panel. */
function accumulate(to: usize, from: usize, strip: usize, panel: usize, depth: usize): void {
  let s0 = f32x4.splat(0),
    s1 = s0,
    s2 = s0,
    s3 = s0,
    s4 = s0,
    s5 = s0,
    s6 = s0,
    s7 = s0;
  if (from) {
    s0 = v128.load(from);
    s1 = v128.load(from, 16);
    s2 = v128.load(from, 32);
    s3 = v128.load(from, 48);
    s4 = v128.load(from, 64);
    s5 = v128.load(from, 80);
    s6 = v128.load(from, 96);
    s7 = v128.load(from, 112);
  }
  const end = strip + 16 * depth;
  do {
    const left = v128.load(panel);
    const right = v128.load(panel, 16);
    let a = v128.load32_splat(strip);
    s0 = addProduct(s0, a, left);
    s1 = addProduct(s1, a, right);
    a = v128.load32_splat(strip, 4);
    s2 = addProduct(s2, a, left);
    s3 = addProduct(s3, a, right);
    a = v128.load32_splat(strip, 8);
    s4 = addProduct(s4, a, left);
    s5 = addProduct(s5, a, right);
    a = v128.load32_splat(strip, 12);
    s6 = addProduct(s6, a, left);
    s7 = addProduct(s7, a, right);
    panel += 32;
    strip += 16;
  } while (strip !== end);
  v128.store(to, s0);
  v128.store(to, s1, 16);
  v128.store(to, s2, 32);
  v128.store(to, s3, 48);
  v128.store(to, s4, 64);
  v128.store(to, s5, 80);
  v128.store(to, s6, 96);
  v128.store(to, s7, 112);
}

function addFour(c: usize, sums: usize): void {
  const re = v128.load(sums);
  const im = v128.load(sums, TILE);
  v128.store(c, f32x4.add(v128.load(c), v128.shuffle<f32>(re, im, 0, 4, 1, 5)));
  v128.store(c, f32x4.add(v128.load(c, 16), v128.shuffle<f32>(re, im, 2, 6, 3, 7)), 16);
}

/** Adds a tile of real parts, and the tile of imaginary parts after it, to C. */
function addTile(c: usize, stride: usize, sums: usize, rows: usize, columns: usize): void {
  for (const end = sums + 32 * rows; sums < end; sums += 32, c += stride) {
    if (columns >= 8) {
      addFour(c, sums);
      addFour(c + 32, sums + 16);
    } else {
      for (let j: usize = 0; j < columns; j++) {
        const at = c + ENTRY * j;
        store<f32>(at, load<f32>(at) + load<f32>(sums + 4 * j));
        store<f32>(at, load<f32>(at, 4) + load<f32>(sums + 4 * j, TILE), 4);
      }
    }
  }
}

/** C += sign · A B, with B as `packRight` left it. */
export function addPacked(
  pack: usize,
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  rows: usize,
  depth: usize,
  columns: usize,
  sign: f32,
): void {
  const plane: usize = depth * 32;
  for (let i: usize = 0; i < rows; i += 4) {
    const height = min<usize>(4, rows - i);
    const span = packStrip(pack + STRIP, a + i * aStride, aStride, height, depth, sign);
    const first = span & 0xffff;
    if (span >> 16 === 0) continue;
    const count = (span >> 16) - first;
    const strip = pack + STRIP + 16 * first;
    let panel = pack + PANELS + 32 * first;
    for (let j: usize = 0; j < columns; j += 8, panel += 3 * plane) {
      accumulate(pack, 0, strip, panel, count);
      accumulate(pack + TILE, pack, strip + STRIP_PLANE, panel + plane, count);
      accumulate(pack + 2 * TILE, pack, strip + 2 * STRIP_PLANE, panel + 2 * plane, count);
      addTile(c + i * cStride + ENTRY * j, cStride, pack + TILE, height, columns - j);
    }
  }
}

/** C += sign · A B, of any size. Strides are in bytes. */
export function addMatrixProduct(
  pack: usize,
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  rows: usize,
  depth: usize,
  columns: usize,
  sign: f32,
): void {
  const blocks = (depth + DEPTH - 1) / DEPTH;
  const step = (depth + blocks - 1) / blocks;
  for (let j: usize = 0; j < columns; j += WIDTH) {
    const width = min(WIDTH, columns - j);
    for (let k: usize = 0; k < depth; k += step) {
      const count = min(step, depth - k);
      packRight(pack, b + k * bStride + ENTRY * j, bStride, count, width);
      addPacked(pack, c + ENTRY * j, cStride, a + ENTRY * k, aStride, rows, count, width, sign);
    }
  }
}
