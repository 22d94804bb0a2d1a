import { execFile } from 'node:child_process';
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { KERNEL_TOLERANCE, requireWithin } from '../check.js';
import { fftFlops } from '../reference/fft.js';
import type { Figures } from '../report.js';
import { Unavailable } from '../suite.js';
import script from './fftw.py?raw';

const CACHE = resolve('node_modules/.cache/flexwave-bench');

const run = promisify(execFile);

/** One FFTW transform of size², by pyFFTW. */
export async function measureFftw(
  size: number,
  python = process.env.FLEXWAVE_PYTHON ?? '/usr/bin/python3',
): Promise<Figures> {
  await run(python, ['-c', 'import numpy, pyfftw']).catch((cause: unknown) => {
    const advice = 'Install python3-pyfftw, or set FLEXWAVE_PYTHON to a Python that has it.';
    throw new Unavailable(`${python} cannot import pyfftw. ${advice}`, { cause });
  });
  await mkdir(CACHE, { recursive: true });
  const { stdout } = await run(python, ['-c', script, String(size), join(CACHE, 'fftw-wisdom.json')]).catch(
    (cause: unknown) => {
      const lastLine = (cause as { stderr?: string }).stderr?.trim().split('\n').at(-1);
      throw new Error(`FFTW stopped: ${lastLine || 'it gave no reason'}`, { cause });
    },
  );
  const { seconds, error } = JSON.parse(stdout) as { seconds: number; error: string };
  return {
    ...requireWithin(Number(error), KERNEL_TOLERANCE.cpu, "NumPy's FFT"),
    seconds,
    flops: fftFlops(size * size),
  };
}
