import { transform2d } from '../../host/cpu/fft.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import { wavenumber } from '../../host/kernels/dispersion.js';
import { extent, peakMagnitude } from '../../host/math/arrays.js';
import { abs } from '../../host/math/complex.js';
import { signedIndex } from '../../host/math/fft.js';
import { fftSize } from '../../host/math/fft-size.js';
import type { Grid } from '../grid.js';
import { refuseThinIce, sampleIce, type Scene } from './scene.js';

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
  /** The peak of the part of (H0/H)^¾ whose wavenumbers, along x or y, exceed this. */
  roughness(wavenumber: number): number;
}

const BINS = 64;
/** Aliasing spoils the top of the spectrum, so from this bin on it is extrapolated. */
const TRUSTED_BINS = 56;
const SLOPE_BINS = 12;

/** The peak of a tail is measured where this share of the norm is left, and scales as its norm elsewhere. */
const CREST_SHARE = 1e-3;

/** The peak of the part of a field that lies past each of `BINS` even steps from 0 to π/h. */
function spectralTails(pool: ThreadPool, values: Float64Array, { nx, ny }: Grid): Float64Array {
  const [px, py] = [fftSize(nx), fftSize(ny)];
  const data = new Float64Array(2 * px * py);
  for (let j = 0; j < ny; j++) for (let i = 0; i < nx; i++) data[2 * (j * px + i)] = values[j * nx + i];
  transform2d(pool, data, px, py, false);
  const [columnBins, rowBins] = [px, py].map((size) =>
    Int32Array.from({ length: size }, (_, i) => (2 * BINS * Math.abs(signedIndex(i, size))) / size),
  );
  const energy = new Float64Array(BINS + 1);
  for (let j = 0, at = 0; j < py; j++) {
    for (let i = 0; i < px; i++, at += 2)
      energy[Math.max(rowBins[j], columnBins[i])] += data[at] ** 2 + data[at + 1] ** 2;
  }
  for (let bin = BINS - 1; bin >= 0; bin--) energy[bin] += energy[bin + 1];

  // One sharp feature in wide, smooth ice has little of the norm, and all of the peak.
  let cut = 0;
  while (cut < TRUSTED_BINS && energy[cut] > CREST_SHARE ** 2 * energy[0]) cut++;
  for (let j = 0, at = 0; j < py; j++) {
    for (let i = 0; i < px; i++, at += 2)
      if (Math.max(rowBins[j], columnBins[i]) < cut) data[at] = data[at + 1] = 0;
  }
  transform2d(pool, data, px, py, true);
  const peak = peakMagnitude(data) / (px * py);
  return energy.map((tail) => peak * Math.sqrt(tail / energy[cut]) || Number.MIN_VALUE);
}

/** Surveys the ice on a grid that covers it, and refuses ice that thins to nothing. */
export function surveyIce(scene: Scene, grid: Grid, pool: ThreadPool): Survey {
  const { thickness, thinnest } = sampleIce(scene.ice, grid);
  refuseThinIce(scene.ice, { x0: thinnest[0], y0: thinnest[1], nx: 1, ny: 1, spacing: grid.spacing });
  const { background } = scene.ice;
  // The inverse flexural length, which tells the error better than H, log H or 1/α does.
  const limpness = thickness.map(
    (value) => Math.sqrt((background / value) * Math.sqrt(background / value)) - 1,
  );
  const logTails = spectralTails(pool, limpness, grid).map(Math.log);
  const lastSlope = Math.min(
    (logTails[TRUSTED_BINS] - logTails[TRUSTED_BINS - SLOPE_BINS]) / SLOPE_BINS,
    -0.02,
  );
  return {
    wavenumber: wavenumberRange(scene, thickness)[1],
    contrast: Math.max(...extent(thickness).map((value) => Math.abs(Math.log(value / background)))),
    roughness(xi) {
      const position = Math.max(0, (BINS * xi * grid.spacing) / Math.PI);
      const bin = Math.min(Math.floor(position), TRUSTED_BINS);
      const slope = bin < TRUSTED_BINS ? logTails[bin + 1] - logTails[bin] : lastSlope;
      return Math.exp(logTails[bin] + slope * (position - bin));
    },
  };
}
