/** Other libraries' WebGPU transforms. TensorFlow.js is left out: its `fft` is a direct O(n²) sum. */
import { blockUntilReady, getWebGPUDevice, init, jit, numpy as np } from '@jax-js/jax';

export interface PeerFft {
  readonly name: string;
  /** One transform of data that is already on the device. Resolves when the device has finished. */
  run(): Promise<void>;
  /** The latest result, interleaved. */
  read(): Promise<Float32Array>;
  dispose(): void;
}

/** jax-js takes real and imaginary parts as two arrays, and each use of an array consumes a reference. */
async function jaxFft(size: number, input: Float32Array): Promise<PeerFft> {
  if (!(await init('webgpu')).includes('webgpu')) throw new Error('jax-js found no WebGPU adapter.');
  const [real, imag] = [0, 1].map((part) => {
    const values = Float32Array.from({ length: size * size }, (_, at) => input[2 * at + part]);
    return np.array(values, { shape: [size, size], device: 'webgpu' });
  });
  const transform = jit((re: np.Array, im: np.Array): np.Array[] => {
    const spectrum = np.fft.fft2({ real: re, imag: im });
    return [spectrum.real, spectrum.imag];
  });
  let result: np.Array[] = [];
  return {
    name: 'jax-js',
    async run(): Promise<void> {
      for (const part of result.splice(0)) part.dispose();
      result = await blockUntilReady(transform(real.ref, imag.ref));
      await getWebGPUDevice().queue.onSubmittedWorkDone();
    },
    async read(): Promise<Float32Array> {
      const parts = await Promise.all(result.map((part) => part.ref.data() as Promise<Float32Array>));
      return input.map((_, at) => parts[at % 2][at >> 1]);
    },
    dispose(): void {
      for (const held of [...result.splice(0), real, imag, transform]) held.dispose();
    },
  };
}

/**
 * The peers' forward transforms of `input`: size × size, complex and interleaved.
 * Each opens its own device on `navigator.gpu`, which Node must supply first.
 */
export async function peerFfts(size: number, input: Float32Array): Promise<PeerFft[]> {
  return [await jaxFft(size, input)];
}
