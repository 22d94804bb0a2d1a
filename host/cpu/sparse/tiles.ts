/** The most rows and columns of a right operand that ../assembly/sparse/product.ts packs at once. */
export const PACK_DEPTH = 128;
export const PACK_WIDTH = 192;
/** Three real planes of that block and of four rows of the left operand, and three tiles of sums. */
export const PACK_BYTES = 12 * PACK_DEPTH * (PACK_WIDTH + 4) + 3 * 128;
/** The columns in a register tile. */
const GRAIN = 8;

/** The size of nearly equal pieces of `length`, in whole register tiles and at most `limit`. */
export function pieceSize(length: number, limit: number): number {
  const pieces = Math.ceil(length / (GRAIN * Math.max(Math.floor(limit / GRAIN), 1)));
  return length > 0 ? GRAIN * Math.ceil(length / pieces / GRAIN) : GRAIN;
}
