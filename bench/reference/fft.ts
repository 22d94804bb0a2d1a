import { Fft } from './line-fft.js';

/** The customary count for a complex transform of `points`, whatever its radices. */
export const fftFlops = (points: number): number => 5 * points * Math.log2(points);

/** Transforms each row of `length` points. The result is transposed, so two calls do both axes. */
function transformRows(rows: Float64Array, length: number): Float64Array {
  const count = rows.length / (2 * length);
  const fft = new Fft(length);
  const line = new Float64Array(2 * length);
  const spectra = new Float64Array(rows.length);
  for (let row = 0; row < count; row++) {
    line.set(rows.subarray(2 * row * length, 2 * (row + 1) * length));
    fft.transform(line);
    for (let k = 0; k < length; k++) {
      spectra[2 * (k * count + row)] = line[2 * k];
      spectra[2 * (k * count + row) + 1] = line[2 * k + 1];
    }
  }
  return spectra;
}

/** X_kl = Σ x_ij exp(−2πi (ik/nx + jl/ny)), sharing no code with the WGSL or the WebAssembly. */
export const plainFft2d = (values: Float64Array, nx: number, ny: number): Float64Array =>
  transformRows(transformRows(values, nx), ny);
