import { aligned } from './arena.js';
import { PAIR_BYTES, pairFlops, planFft, TABLE_BYTES_PER_POINT } from './fft-plan.js';
import type { ThreadPool } from './threads.js';

/**
 * X(k, l) = Σ x(i, j) exp(∓2πi (ik/nx + jl/ny)), in place, unnormalised, on interleaved rows.
 * The sizes are even and have no prime factor above 5.
 */
export function transform2d(
  pool: ThreadPool,
  data: Float64Array,
  nx: number,
  ny: number,
  inverse: boolean,
): void {
  if (!(nx > 0 && ny > 0 && nx % 2 === 0 && ny % 2 === 0 && data.length === 2 * nx * ny))
    throw new RangeError(`${data.length} numbers are not a complex array of even sizes ${nx} × ${ny}.`);
  const lineBytes = aligned(PAIR_BYTES * Math.max(nx, ny));
  const arena = pool.workspace(data.byteLength + pool.count * lineBytes + TABLE_BYTES_PER_POINT * (nx + ny));
  arena.temporarily(() => {
    const values = arena.storeFloats(data);
    const scratch = arena.allocate(pool.count * lineBytes);
    for (const [length, lines, across, along] of [
      [nx, ny, 16 * nx, 16],
      [ny, nx, 16, 16 * nx],
    ]) {
      const plan = planFft(arena, length);
      const inputs = arena.storeWords(Array.from({ length }, (_, j) => plan.input(inverse ? -j : j)));
      const outputs = arena.storeWords(Array.from({ length }, (_, k) => plan.output(k)));
      const args = [scratch, lineBytes, values, across, along, length, plan.address, inputs, outputs];
      arena.run('transformLines', lines / 2, pairFlops(length), args);
    }
    data.set(arena.floats(values, data.length));
  });
}
