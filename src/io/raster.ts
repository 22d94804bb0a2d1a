import type { ByteSource } from '../platform.js';
import { readerFor } from './read/formats.js';

/** A coordinate reference system, in whichever forms are known. */
export interface Projection {
  readonly epsg?: number;
  readonly wkt?: string;
  readonly proj4?: string;
  /** The attributes of a CF grid-mapping variable. */
  readonly gridMapping?: Readonly<Record<string, string | number | readonly number[]>>;
}

/** Cell (i, j) has its centre at (x0 + i · dx, y0 + j · dy), with dx and dy positive. */
export interface RasterGeometry {
  readonly nx: number;
  readonly ny: number;
  readonly x0: number;
  readonly y0: number;
  readonly dx: number;
  readonly dy: number;
}

/** `nx` × `ny` cells, from column `i` (counted from the west) and row `j` (counted from the south). */
export interface RasterWindow {
  readonly i: number;
  readonly j: number;
  readonly nx: number;
  readonly ny: number;
}

/** One map in an open file, in the file's own units. */
export interface Raster extends RasterGeometry {
  readonly variable: string;
  /** Of the values, as the file spells them. */
  readonly units?: string;
  /** Of the geometry, as the file spells them; `degrees` for longitude and latitude. */
  readonly coordinateUnits?: string;
  readonly projection?: Projection;
  /** Guesses that the reader had to make. */
  readonly warnings: readonly string[];
  /** Facts about how the file was read that need no action. */
  readonly notes?: readonly string[];
  /** The file has no coordinates and no spacing was given, so the geometry is in cells. */
  readonly unscaled?: boolean;
  /** Unpacked values from the south-west corner, x fastest, NaN where missing. Reads no more than it must. */
  read(window: RasterWindow): Promise<Float64Array>;
  close(): void;
}

export interface RasterOptions {
  /** By default the thickness, or else the file's only map. */
  readonly variable?: string;
  /** Metres between the cells of a file without coordinates, whose south-west cell is then centred on (0, 0). */
  readonly spacing?: number;
  /** From 0, into each dimension beyond x and y, in the file's order. */
  readonly index?: number | readonly number[];
}

export type RasterReader = (source: ByteSource, options: RasterOptions) => Promise<Raster>;

/** Opens a map in whichever format the file's first bytes announce. The caller closes it. */
export async function openRaster(source: ByteSource, options: RasterOptions = {}): Promise<Raster> {
  const read = await readerFor(source);
  return read(source, options);
}
