import type { Band, SparsePlan } from '../../sparse/plan.js';
import { COMPLEX_BYTES, type Dispatch } from '../device.js';
import { type Binder, cachedByBuffers } from '../fft/dispatch-cache.js';
import type { OwnedBuffers } from '../fft/owned-buffers.js';
import { elementGroups, groupsFor } from '../vector-kernels.js';
import type { Gather, Gathers } from './gathers.js';
import type { SparseKernels } from './kernels.js';
import { type Batch, STRIP_FIELDS, type StripLayout } from './strips.js';

/** A team is no larger than leaves each thread this many columns, so that reading outweighs the reduction. */
const COLUMNS_PER_THREAD = 8;

/** Uploads the tables of the preconditioner's steps, and binds them to its workspace. */
export class SparseDispatches {
  constructor(
    private readonly owned: OwnedBuffers,
    private readonly kernels: SparseKernels,
    private readonly work: GPUBuffer,
  ) {}

  /** v = S⁻¹ r in the workspace: up the tree, and down again. */
  solve(gathers: Gathers, layout: StripLayout, blocks: readonly GPUBuffer[]): Dispatch[] {
    const sweep = (sums: readonly Gather[], batches: StripLayout['forward']): Dispatch[][] =>
      batches.map((level, height) => [
        ...this.gather(sums[height]),
        ...level.map((batch) => this.product(batch, blocks[batch.buffer])),
      ]);
    return [
      ...sweep(gathers.pivots, layout.forward),
      ...sweep(gathers.borders, layout.backward).reverse(),
      this.gather(gathers.solution),
    ].flat();
  }

  /** output += P (Q S⁻¹ − 1/d_c) R input. */
  coarseCorrection({ matrix, stencil, diagonal, down, up }: SparsePlan, solve: readonly Dispatch[]): Binder {
    const { owned, kernels, work } = this;
    const { nx, ny, reach } = matrix;
    const [fineNx, fineNy] = [up.x.first.length, up.y.first.length];
    const halfway = owned.storage(nx * fineNy * COMPLEX_BYTES, 'half-transferred vector');
    const downX = this.band(kernels.alongX, down.x, nx, fineNy, fineNx);
    const upX = this.band(kernels.addAlongX, up.x, fineNx, fineNy, nx);
    const coarse = [
      this.band(kernels.alongY, down.y, nx, ny, nx)(halfway, work),
      ...solve,
      this.overElements(kernels.correction, nx * ny, [
        owned.uniform([nx, ny, reach], 'coarse lattice'),
        owned.upload(new Float32Array(stencil), 'stencil'),
        owned.upload(new Float32Array(diagonal), 'coarse diagonal'),
        work,
      ]),
      this.band(kernels.alongY, up.y, nx, fineNy, nx)(work, halfway),
    ];
    return cachedByBuffers(fineNx * fineNy * COMPLEX_BYTES, (input, output) => [
      downX(input, halfway),
      ...coarse,
      upX(halfway, output),
    ]);
  }

  private band(
    pipeline: GPUComputePipeline,
    { width, first, weights }: Band,
    nx: number,
    ny: number,
    inputNx: number,
  ): (input: GPUBuffer, output: GPUBuffer) => Dispatch {
    const tables = [
      this.owned.uniform([nx, ny, inputNx, width], 'shape of a transfer'),
      this.table(new Uint32Array(first), 'starts of a transfer'),
      this.owned.upload(weights.slice(), 'weights of a transfer'),
    ];
    return (input, output) => this.overElements(pipeline, nx * ny, [...tables, input, output]);
  }

  private gather({ sums, terms }: Gather): Dispatch[] {
    if (terms.length === 0) return [];
    const buffers = [this.table(sums, 'list of sums'), this.table(terms, 'list of terms'), this.work];
    return [this.overElements(this.kernels.gather, sums.length / 2 - 1, buffers)];
  }

  private product({ strips, columns }: Batch, blocks: GPUBuffer): Dispatch {
    const { gpu } = this.owned;
    const count = strips.length / STRIP_FIELDS;
    const { teamSize, pipeline } = this.kernels.products.reduce((chosen, larger) =>
      larger.teamSize * COLUMNS_PER_THREAD <= columns / count ? larger : chosen,
    );
    const table = this.table(new Uint32Array(strips), 'list of strips');
    const bindGroup = gpu.bind(pipeline, [table, blocks, this.work]);
    return { pipeline, bindGroup, groups: groupsFor(gpu, count * teamSize) };
  }

  private overElements(pipeline: GPUComputePipeline, count: number, buffers: GPUBuffer[]): Dispatch {
    const { gpu } = this.owned;
    const groups = elementGroups(gpu, count, this.kernels.style);
    return { pipeline, bindGroup: gpu.bind(pipeline, buffers), groups };
  }

  private table(words: Uint32Array<ArrayBuffer>, label: string): GPUBuffer {
    const buffer = this.owned.storage(words.byteLength, label);
    this.owned.gpu.device.queue.writeBuffer(buffer, 0, words);
    return buffer;
  }
}
