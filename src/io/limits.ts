import { InputError } from '../errors.js';

/** Of a file that is loaded whole, and of one block that is decompressed whole. */
export const MOST_FILE_BYTES = 2 ** 29;
/** Decoded at once: a window, a tile or a whole matrix. As float64 they take 512 MiB. */
export const MOST_CELLS = 2 ** 26;
export const MOST_CELLS_A_SIDE = 10_000_000;
/** Of a NetCDF classic header. */
export const MOST_HEADER_BYTES = 2 ** 24;
/** In one file. */
export const MOST_VARIABLES = 10_000;
/** Of one variable. */
export const MOST_DIMENSIONS = 32;
/** Of structs within structs. */
export const MOST_NESTING = 16;

/** Refuses sides that no map has, however little of it is read. */
export function checkSides(subject: string, nx: number, ny: number): void {
  if (![nx, ny].every((side) => Number.isInteger(side) && side >= 1 && side <= MOST_CELLS_A_SIDE))
    throw new InputError(
      `${subject} has ${nx} × ${ny} cells, but a map has 1 to ${MOST_CELLS_A_SIDE} a side. The file may be damaged.`,
    );
}

/** Refuses to decode nx × ny cells at once if they are too many. Call it before allocating. */
export function checkCells(subject: string, nx: number, ny: number, fix = 'Choose a smaller crop.'): void {
  checkSides(subject, nx, ny);
  if (nx * ny > MOST_CELLS)
    throw new InputError(
      `${subject} has ${nx} × ${ny} cells, but at most ${MOST_CELLS} are read at once. ${fix}`,
    );
}

/** Refuses to hold so many bytes at once if they are too many. Call it before allocating. */
export function checkBytes(subject: string, bytes: number, fix: string, most = MOST_FILE_BYTES): void {
  const mebibytes = (count: number): string => `${Math.ceil(count / 2 ** 20)} MiB`;
  if (!(bytes <= most))
    throw new InputError(
      `${subject} takes ${mebibytes(bytes)}, but at most ${mebibytes(most)} are read at once. ${fix}`,
    );
}
