import { COMPLEX_BYTES, type GpuDevice } from '../device.js';
import { defaultStyle, type KernelStyle } from '../style.js';
import { type Binder, cachedByBuffers } from './dispatch-cache.js';
import { LineTransform } from './line-transform.js';
import { OwnedBuffers } from './owned-buffers.js';

export interface FftOptions {
  readonly inverse?: boolean;
  /** By default, the one that suits the adapter. */
  readonly style?: KernelStyle;
}

/** X_kl = Σ x_ij exp(∓2πi (ik/nx + jl/ny)), unnormalised, in complex float32 with x fastest. */
export class GpuFft2d {
  private constructor(
    private readonly owned: OwnedBuffers,
    /** The work that transforms `input` into another buffer, `output`, and leaves `input` as it is. */
    readonly dispatches: Binder,
    /** Bytes that one transform reads and writes. */
    readonly bytesMoved: number,
  ) {}

  /** `nx` and `ny` are products of 2, 3 and 5. */
  static create(gpu: GpuDevice, nx: number, ny: number, options: FftOptions = {}): Promise<GpuFft2d> {
    const { inverse, style = defaultStyle(gpu) } = options;
    return OwnedBuffers.lend(gpu, async (owned) => {
      const bytes = COMPLEX_BYTES * nx * ny;
      const scratch = owned.storage(bytes, `${nx} × ${ny} transform`);
      const [rows, columns] = await Promise.all([
        LineTransform.create(owned, style, { length: nx, count: ny, columns: false, inverse }),
        LineTransform.create(owned, style, { length: ny, count: nx, columns: true, inverse }),
      ]);
      const dispatches = cachedByBuffers(bytes, (input, output) => {
        // The passes write to the scratch and the output by turns, so that the last writes to the output.
        const sinks = (left: number): GPUBuffer[] => (left % 2 ? [output, scratch] : [scratch, output]);
        const [, between] = sinks(columns.passCount);
        return [
          ...rows.dispatches(input, between, sinks(rows.passCount + columns.passCount)),
          ...columns.dispatches(between, output, sinks(columns.passCount)),
        ];
      });
      return new GpuFft2d(owned, dispatches, rows.bytesMoved + columns.bytesMoved);
    });
  }

  dispose(): void {
    this.owned.destroy();
  }
}
