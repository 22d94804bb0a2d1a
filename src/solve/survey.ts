import { transform2d } from '../../host/cpu/fft.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import { wavenumber } from '../../host/kernels/dispersion.js';
import { extent } from '../../host/math/arrays.js';
import { abs } from '../../host/math/complex.js';
import { signedIndex } from '../../host/math/fft.js';
import { fftSize } from '../../host/math/fft-size.js';
import type { Grid } from '../grid.js';
import { sampleIce, type Scene } from './scene.js';

/** The least and the greatest wavenumber, in rad/m, of uniform ice as thick as any of these. */
export function wavenumberRange(
  { physics }: Scene,
  thickness: Float64Array,
): [least: number, greatest: number] {
  const [thinnest, thickest] = extent(thickness);
  // In thin ice inertia outweighs stiffness, and k peaks between the ends.
  const sampled = Array.from({ length: 9 }, (_, i) => thinnest * (thickest / thinnest) ** (i / 8));
  const wavenumbers = [...sampled, physics.thickness].map((value) =>
    abs(wavenumber(physics.mediumAt(value))),
  );
  return [Math.min(...wavenumbers), Math.max(...wavenumbers)];
}

/** What a grid has to resolve. */
export interface Survey {
  /** The greatest local wavenumber, in rad/m. */
  readonly wavenumber: number;
  /** The greatest magnitude of log(H/H0). */
  readonly contrast: number;
  /** The size of the part of log(H/H0) whose wavenumbers, along x or y, exceed this. */
  roughness(wavenumber: number): number;
}

const BINS = 64;
/** Aliasing spoils the top of the spectrum, so from this bin on it is extrapolated. */
const TRUSTED_BINS = 56;
const SLOPE_BINS = 12;

/** The share of a field's norm that lies past each of `BINS` even steps from 0 to π/h. */
function spectralTails(pool: ThreadPool, values: Float64Array, { nx, ny }: Grid): Float64Array {
  const [px, py] = [fftSize(nx), fftSize(ny)];
  const data = new Float64Array(2 * px * py);
  for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) data[2 * (j * px + i)] = values[j * nx + i];
  transform2d(pool, data, px, py, false);
  const binOf = (index: number, size: number): number =>
    Math.floor((2 * BINS * Math.abs(signedIndex(index, size))) / size);
  const columnBins = Int32Array.from({ length: px }, (_, i) => binOf(i, px));
  const tails = new Float64Array(BINS + 1);
  for (let j = 0, at = 0; j < py; j++) {
    const rowBin = binOf(j, py);
    for (let i = 0; i < px; i++, at += 2)
      tails[Math.max(rowBin, columnBins[i])] += data[at] ** 2 + data[at + 1] ** 2;
  }
  for (let bin = BINS - 1; bin >= 0; bin--) tails[bin] += tails[bin + 1];
  return tails.map((tail) => Math.sqrt(tail / tails[0]) || Number.MIN_VALUE);
}

/** Surveys the ice on a grid that covers it. */
export function surveyIce(scene: Scene, grid: Grid, pool: ThreadPool): Survey {
  const { thickness } = sampleIce(scene.ice, grid);
  const logarithm = thickness.map((value) => Math.log(value / scene.ice.background));
  const contrast = Math.max(...extent(logarithm).map(Math.abs));
  const logTails = spectralTails(pool, logarithm, grid).map(Math.log);
  const lastSlope = Math.min(
    (logTails[TRUSTED_BINS] - logTails[TRUSTED_BINS - SLOPE_BINS]) / SLOPE_BINS,
    -0.02,
  );
  return {
    wavenumber: wavenumberRange(scene, thickness)[1],
    contrast,
    roughness(xi) {
      const position = Math.max(0, (BINS * xi * grid.spacing) / Math.PI);
      const bin = Math.min(Math.floor(position), TRUSTED_BINS);
      const slope = bin < TRUSTED_BINS ? logTails[bin + 1] - logTails[bin] : lastSlope;
      return contrast * Math.exp(logTails[bin] + slope * (position - bin));
    },
  };
}
