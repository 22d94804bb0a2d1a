import type { Lattice } from '../equation.js';
import { aligned } from './arena.js';
import { PAIR_BYTES, TABLE_BYTES_PER_POINT } from './fft-plan.js';

/** The most nodes beyond the lattice on which a convolution can be read. */
export const MAX_MARGIN = 32;
const TILE_BYTES = 2 * PAIR_BYTES;

export interface ConvolutionShape {
  readonly lattice: Lattice;
  readonly px: number;
  readonly py: number;
  readonly derivativeTables: boolean;
}

/** The sizes and strides of an operator's arena, in bytes. */
export interface ConvolutionLayout {
  readonly planeCount: number;
  readonly rowStride: number;
  readonly columnStride: number;
  readonly planeStride: number;
  readonly planesBytes: number;
  readonly fieldBytes: number;
  readonly lineBytes: number;
  readonly totalBytes: number;
}

export function convolutionLayout(shape: ConvolutionShape, threads: number): ConvolutionLayout {
  const { lattice, px, py, derivativeTables } = shape;
  const [planeCount, tableCount] = derivativeTables ? [7, 7] : [5, 2];
  const [width, height] = [lattice.nx + 2 * MAX_MARGIN, lattice.ny + 2 * MAX_MARGIN];
  // A row of tiles holds each plane in turn. An odd count of them spreads a column over the whole cache.
  const [columnStride, planeStride] = [TILE_BYTES, (TILE_BYTES * px) / 2];
  const rowStride = planeCount * planeStride + ((planeCount * px) % 4 === 0 ? TILE_BYTES : 0);
  const planesBytes = rowStride * Math.ceil(height / 2);
  const fieldBytes = 16 * width * height;
  const lineBytes = aligned(PAIR_BYTES * Math.max(px, py));
  const tablesBytes = tableCount * 16 * (px / 2 + 1) * (py / 2 + 1);
  const coefficientsBytes = 9 * 8 * lattice.nx * lattice.ny;
  const smallBytes = 3 * threads * lineBytes + TABLE_BYTES_PER_POINT * (px + py);
  const totalBytes = planesBytes + fieldBytes + tablesBytes + coefficientsBytes + smallBytes;
  return { planeCount, rowStride, columnStride, planeStride, planesBytes, fieldBytes, lineBytes, totalBytes };
}
