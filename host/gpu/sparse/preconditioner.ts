import type { Preconditioner } from '../../solver/backend.js';
import type { Pacer } from '../../solver/pacer.js';
import type { Factor } from '../../sparse/factor.js';
import type { SparsePlan } from '../../sparse/plan.js';
import type { GpuBackend } from '../backend.js';
import { COMPLEX_BYTES } from '../device.js';
import type { Binder } from '../fft/dispatch-cache.js';
import { OwnedBuffers } from '../fft/owned-buffers.js';
import { defaultStyle } from '../style.js';
import { SparseDispatches } from './dispatches.js';
import { planGathers } from './gathers.js';
import { compileSparseKernels } from './kernels.js';
import { withinMemory } from './memory-scope.js';
import { layOutStrips } from './strips.js';
import { uploadFactor } from './upload.js';
import { layOutWorkspace } from './workspace.js';

/** Large allocations are the first to fail, and each further buffer costs only two dispatches. */
const FACTOR_BUFFER_BYTES = 2 ** 27;

/** M⁻¹ r = r/d + P (Q S⁻¹ − 1/d_c) R r in float32, without leaving the device. */
export class GpuSparsePreconditioner implements Preconditioner<GPUBuffer> {
  readonly inexact = true;

  private constructor(
    private readonly backend: GpuBackend,
    private readonly owned: OwnedBuffers,
    private readonly coarseCorrection: Binder,
  ) {}

  /**
   * Copies `factor`, which the caller may then dispose. If the device has no room, it throws a
   * `CapacityError`, keeps nothing, and leaves the device usable.
   */
  static async create(
    backend: GpuBackend,
    plan: SparsePlan,
    factor: Factor,
    pacer: Pacer,
    style = defaultStyle(backend.gpu),
  ): Promise<GpuSparsePreconditioner> {
    const { gpu } = backend;
    const { maxBufferSize, maxStorageBufferBindingSize } = gpu.device.limits;
    const kernels = await compileSparseKernels(gpu, style);
    const workspace = layOutWorkspace(factor.fronts, plan.matrix.nx * plan.matrix.ny);
    const layout = layOutStrips(
      workspace,
      Math.min(FACTOR_BUFFER_BYTES, maxBufferSize, maxStorageBufferBindingSize),
    );
    await pacer.pause();
    const gathers = planGathers(workspace);
    await pacer.pause();
    return OwnedBuffers.lend(gpu, async (owned) => {
      const blocks = await withinMemory(gpu, () =>
        layout.bufferBytes.map((bytes) => owned.storage(bytes, 'sparse factor')),
      );
      const coarseCorrection = await withinMemory(gpu, () => {
        const work = owned.storage(workspace.slots * COMPLEX_BYTES, 'workspace of the sparse solve');
        const dispatches = new SparseDispatches(owned, kernels, work);
        return dispatches.coarseCorrection(plan, dispatches.solve(gathers, layout, blocks));
      });
      await uploadFactor(gpu, factor, workspace, blocks, pacer);
      return new GpuSparsePreconditioner(backend, owned, coarseCorrection);
    });
  }

  apply(input: GPUBuffer, output: GPUBuffer): void {
    this.backend.divideByDiagonal(input, output);
    this.backend.gpu.run(this.coarseCorrection(input, output));
  }

  dispose(): void {
    this.owned.destroy();
  }
}
