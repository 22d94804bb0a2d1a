import { transform2d } from '../../host/cpu/fft.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import { wavenumber } from '../../host/kernels/dispersion.js';
import { extent, peakMagnitude } from '../../host/math/arrays.js';
import { abs, complex } from '../../host/math/complex.js';
import { signedIndex } from '../../host/math/fft.js';
import { fftSize } from '../../host/math/fft-size.js';
import { gridKey, type Grid } from '../grid.js';
import type { Shape } from '../ice/shape.js';
import { plateOf, sampleContrast, type Plate } from './material.js';
import type { Scene } from './scene.js';

const THICKNESS_STEPS = 8;

/** |k| in uniform ice of this thickness, with this much added to β. */
export function localWavenumber({ physics }: Scene, thickness: number, added = 0): number {
  const medium = physics.mediumAt(thickness);
  return abs(wavenumber({ ...medium, beta: complex(medium.beta.re + added, medium.beta.im) }));
}

/** The least and the greatest wavenumber, in rad/m, of uniform ice like that at any node of a `Plate`. */
export function wavenumberRange(
  scene: Scene,
  thickness: Float64Array,
  excess?: Float64Array,
): [least: number, greatest: number] {
  const [thinnest, thickest] = extent(thickness);
  // In thin ice inertia outweighs stiffness, and k peaks between the ends.
  const sampled = Array.from(
    { length: THICKNESS_STEPS + 1 },
    (_, i) => thinnest * (thickest / thinnest) ** (i / THICKNESS_STEPS),
  );
  const wavenumbers = [...sampled, scene.physics.thickness].map((value) => localWavenumber(scene, value));
  if (excess) {
    // Damping shortens the waves by no more than as much inertia would.
    const [lightest, heaviest] = [0, 1].map(() => new Float64Array(sampled.length));
    const stepsALog = thickest > thinnest ? THICKNESS_STEPS / Math.log(thickest / thinnest) : 0;
    thickness.forEach((value, i) => {
      const step = Math.round(stepsALog * Math.log(value / thinnest));
      lightest[step] = Math.min(lightest[step], excess[2 * i]);
      heaviest[step] = Math.max(heaviest[step], excess[2 * i] + Math.abs(excess[2 * i + 1]));
    });
    for (const added of [lightest, heaviest])
      wavenumbers.push(...sampled.map((value, step) => localWavenumber(scene, value, added[step])));
  }
  return [Math.min(...wavenumbers), Math.max(...wavenumbers)];
}

/** What a grid has to resolve. */
export interface Survey {
  /** The greatest local wavenumber, in rad/m. */
  readonly wavenumber: number;
  /** The greatest magnitude of log(H/H0), plus that of the excess of β over the restoring force. */
  readonly contrast: number;
  /** The peak of the part of (H0/H)^¾, and of that excess, whose wavenumbers, along x or y, exceed this. */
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

/** What the survey sees before the wave is brought in. */
interface Spectrum {
  /** The logarithms of `spectralTails`. */
  readonly logTails: Float64Array;
  readonly plate: Plate;
}

/** Where only the thickness varies, every wave has the same spectrum. By the thickness's shape, then by grid. */
const spectra = new WeakMap<Shape, Map<string, Spectrum>>();
const MOST_SURVEYS = 16;

function spectrumOf(scene: Scene, grid: Grid, pool: ThreadPool): Spectrum {
  const known = spectra.get(scene.ice.shape) ?? new Map<string, Spectrum>();
  const held = known.get(gridKey(grid));
  if (held) return held;
  const { thickness, excess } = plateOf(scene, sampleContrast(scene, grid, true));
  const { background } = scene.ice;
  // The inverse flexural length, which tells the error better than H, log H or 1/α does.
  const limpness = thickness.map(
    (value) => Math.sqrt((background / value) * Math.sqrt(background / value)) - 1,
  );
  const tails = spectralTails(pool, limpness, grid);
  const { restoring } = scene.physics;
  for (let part = 0; excess && part < 2; part++) {
    const share = thickness.map((_, i) => excess[2 * i + part] / restoring);
    spectralTails(pool, share, grid).forEach((tail, bin) => (tails[bin] += tail));
  }
  const logTails = tails.map(Math.log);
  if (excess) return { logTails, plate: { thickness, excess } };
  // Without an excess, only the thickness's range is asked for.
  const spectrum = { logTails, plate: { thickness: Float64Array.from(extent(thickness)) } };
  if (known.size >= MOST_SURVEYS) known.clear();
  spectra.set(scene.ice.shape, known.set(gridKey(grid), spectrum));
  return spectrum;
}

/** Surveys the ice on a grid that covers it, and refuses unphysical ice. */
export function surveyIce(scene: Scene, grid: Grid, pool: ThreadPool): Survey {
  const { logTails, plate } = spectrumOf(scene, grid, pool);
  const { thickness, excess } = plate;
  const [{ background }, { restoring }] = [scene.ice, scene.physics];
  const lastSlope = Math.min(
    (logTails[TRUSTED_BINS] - logTails[TRUSTED_BINS - SLOPE_BINS]) / SLOPE_BINS,
    -0.02,
  );
  return {
    wavenumber: wavenumberRange(scene, thickness, excess)[1],
    contrast:
      Math.max(...extent(thickness).map((value) => Math.abs(Math.log(value / background)))) +
      (excess ? peakMagnitude(excess) / restoring : 0),
    roughness(xi) {
      const position = Math.max(0, (BINS * xi * grid.spacing) / Math.PI);
      const bin = Math.min(Math.floor(position), TRUSTED_BINS);
      const slope = bin < TRUSTED_BINS ? logTails[bin + 1] - logTails[bin] : lastSlope;
      return Math.exp(logTails[bin] + slope * (position - bin));
    },
  };
}
