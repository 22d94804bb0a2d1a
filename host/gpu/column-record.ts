import { COMPLEX_BYTES, type GpuDevice } from './device.js';

/** The record has room for this many steps. More are read back in the background. */
export const RECORDED_STEPS = 16;

/** Complex numbers that a step against `count` vectors records: two sweeps and a squared norm. */
const entries = (count: number): number => 2 * count + 1;

export const recordBytes = (capacity: number): number => RECORDED_STEPS * entries(capacity) * COMPLEX_BYTES;

function toColumns(record: Float32Array, counts: readonly number[]): Float64Array[] {
  let start = 0;
  return counts.map((count) => {
    const column = new Float64Array(2 * (count + 1));
    for (let i = 0; i < 2 * count; i++) column[i] = record[start + i] + record[start + 2 * count + i];
    column[2 * count] = Math.sqrt(record[start + 4 * count]);
    start += 2 * entries(count);
    return column;
  });
}

/** The Hessenberg columns that wait on the device, laid out as shaders/vector/basis-common.wgsl says. */
export class ColumnRecord {
  readonly buffer: GPUBuffer;
  private counts: number[] = [];
  private used = 0;
  private reads: Promise<Float64Array[]>[] = [];

  constructor(
    private readonly gpu: GpuDevice,
    capacity: number,
  ) {
    this.buffer = gpu.createBuffer(recordBytes(capacity), 'Hessenberg columns');
  }

  /** The offset at which a step against `count` vectors may write. */
  reserve(count: number): number {
    if (this.counts.length === RECORDED_STEPS) this.vacate();
    const offset = this.used;
    this.counts.push(count);
    this.used += entries(count);
    return offset;
  }

  /** Starts to read what is recorded, after which the buffer may be overwritten. */
  vacate(): void {
    const { counts, used } = this;
    if (used === 0) return;
    const read = this.gpu
      .read(this.buffer, used * COMPLEX_BYTES)
      .then((bytes) => toColumns(new Float32Array(bytes), counts));
    // A failure surfaces in `take`, or in the device's next read.
    read.catch(() => undefined);
    this.reads.push(read);
    this.counts = [];
    this.used = 0;
  }

  async take(): Promise<Float64Array[]> {
    this.vacate();
    return (await Promise.all(this.reads.splice(0))).flat();
  }

  discard(): void {
    this.counts = [];
    this.used = 0;
    this.reads = [];
  }
}
