import { SingularError } from '../../errors.js';
import type { Pacer } from '../../solver/pacer.js';
import { ENTRY_BYTES, frontFlops } from '../../sparse/dissection.js';
import type { StencilMatrix } from '../../sparse/plan.js';
import { Arena } from '../arena.js';
import type { ThreadPool } from '../threads.js';
import { schedule, type Schedule } from './schedule.js';
import { PACK_BYTES, PACK_DEPTH, PACK_WIDTH, pieceSize } from './tiles.js';
import { blockBytes, frontsIn, sumOver, type FrontTree, type Range } from './tree.js';

/** The word of the `Workshop` record that says a pivot was too small. */
const SINGULAR_WORD = 9;
/** The rows that one task sums or reorders. */
const TASK_ROWS = 32;
/** Moving an entry takes about as long as so many operations in a product. */
const MOVE_FLOPS = 32;
const TILE_HEIGHT = 384;
const TASKS_PER_THREAD = 4;
/** Each thread's work between pauses. */
const SLICE_FLOPS = 2e9;

/** The memory in which fronts are eliminated. It holds each one's blocks only until they are handed over. */
export class Workshop {
  private readonly arena: Arena;
  private readonly plan: Schedule;
  private readonly record: number;
  private readonly stencils: number;
  private readonly work: number;
  private readonly recordOf: (front: number) => number;

  constructor(
    private readonly pool: ThreadPool,
    private readonly matrix: StencilMatrix,
    private readonly tree: FrontTree,
    private readonly pacer: Pacer,
  ) {
    const { nx, ny, reach } = matrix;
    const all = [...tree.fronts.keys()];
    const plan = (this.plan = schedule(tree, pool.count));
    const swapBytes = 4 * tree.fronts.reduce((most, { pivots }) => Math.max(most, pivots.length), 0);
    const sizes = [
      ENTRY_BYTES * nx * ny * (2 * reach + 1) ** 2,
      plan.bytes,
      ...[PACK_BYTES, 4 * nx * ny, swapBytes].map((bytes) => pool.count * bytes),
    ];
    const recordBytes = sumOver(all, (index) => tree.recordBytes(index));
    const arena = (this.arena = new Arena(
      pool,
      sizes.reduce((sum, bytes) => sum + bytes, recordBytes),
    ));
    const [stencils, work, packs, positions, swaps] = sizes.map((bytes) => arena.allocate(bytes));
    [this.stencils, this.work] = [stencils, work];
    this.record = arena.storeWords([
      nx,
      ny,
      reach,
      stencils,
      packs,
      PACK_BYTES,
      positions,
      swaps,
      swapBytes,
      0,
    ]);
    this.recordOf = tree.writeRecords(arena, all, (index) => ({
      blocks: work + plan.blocks[index],
      update: work + plan.updates[index],
    }));
  }

  /** Eliminates every front. The view that `keep` gets is valid only during the call. */
  async eliminate(keep: (front: number, blocks: Float32Array) => void): Promise<void> {
    await this.loadStencils();
    for (const step of this.plan.steps) {
      if ('front' in step) await this.eliminateLarge(step.front);
      else this.eliminateSubtrees(step.subtrees);
      for (const index of 'front' in step ? [step.front] : step.subtrees.flatMap(frontsIn)) {
        const length = blockBytes(this.tree.fronts[index]) / 4;
        keep(index, this.arena.singles(this.work + this.plan.blocks[index], length));
      }
      await this.pacer.pause();
    }
  }

  dispose(): void {
    this.arena.dispose();
  }

  private async loadStencils(): Promise<void> {
    const { nx, ny, reach } = this.matrix;
    const length = 2 * (2 * reach + 1) ** 2;
    const line = new Float64Array(nx * length);
    const rows = Array.from({ length: nx }, (_, i) => line.subarray(i * length, (i + 1) * length));
    for (let j = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++) this.matrix.row(i, j, rows[i]);
      this.arena.singles(this.stencils + 4 * j * line.length, line.length).set(line);
      await this.pacer.pause();
    }
  }

  private eliminateSubtrees(subtrees: readonly Range[]): void {
    const { arena, recordOf, tree } = this;
    const flopsOf = (index: number): number =>
      frontFlops(tree.fronts[index].pivots.length, tree.fronts[index].border.length);
    const tasks = subtrees.map((range) => ({ ...range, flops: sumOver(frontsIn(range), flopsOf) }));
    tasks.sort((a, b) => b.flops - a.flops);
    arena.temporarily(() => {
      const ranges = arena.storeWords(tasks.flatMap(({ first, last }) => [recordOf(first), recordOf(last)]));
      arena.run('eliminateSubtrees', tasks.length, tasks[0].flops, [this.record, ranges]);
    });
    this.checkPivots();
  }

  private async eliminateLarge(index: number): Promise<void> {
    const { arena, record } = this;
    const [pivots, border] = [this.tree.fronts[index].pivots.length, this.tree.fronts[index].border.length];
    const [front, size] = [this.recordOf(index), pivots + border];
    const rowsFlops = MOVE_FLOPS * TASK_ROWS * size;
    arena.run('gatherFrontRows', Math.ceil(size / TASK_ROWS), rowsFlops, [front, TASK_ROWS]);
    arena.run('addFrontStencils', 1, 0, [record, front]);
    await this.invert(front, pivots, size);
    arena.run('restoreFrontRows', Math.ceil(pivots / TASK_ROWS), rowsFlops, [record, front, TASK_ROWS]);
    if (border > 0) await this.complement(front, pivots, border);
  }

  /** Each panel is eliminated while the one before it is applied to the other columns. */
  private async invert(front: number, pivots: number, size: number): Promise<void> {
    const depth = pieceSize(pivots, Math.min(PACK_DEPTH, size / (TASKS_PER_THREAD * this.pool.count)));
    for (let first = 0, end = 0; first < pivots;) {
      const next = Math.min(end + depth, pivots);
      const others = first < end ? size - (next - first) : 0;
      const width = pieceSize(others, Math.min(PACK_WIDTH, others / (TASKS_PER_THREAD * this.pool.count)));
      const args = [this.record, front, first, end, next, width];
      this.arena.run('advancePanel', 1 + Math.ceil(others / width), 8 * pivots * depth * width, args);
      this.checkPivots();
      await this.pacer.pause();
      [first, end] = [end, next];
    }
  }

  private async complement(front: number, pivots: number, border: number): Promise<void> {
    const threads = this.pool.count;
    const width = pieceSize(border, PACK_WIDTH);
    const across = Math.ceil(border / width);
    const height = pieceSize(
      border,
      Math.min(TILE_HEIGHT, (border * across) / (2 * TASKS_PER_THREAD * threads)),
    );
    const tiles = across * Math.ceil(border / height);
    const flops = 8 * pivots * height * width;
    const slice = threads * Math.ceil(SLICE_FLOPS / flops);
    for (let tile = 0; tile < tiles; tile += slice) {
      const args = [this.record, front, tile, height, width];
      this.arena.run('complementTiles', Math.min(slice, tiles - tile), flops, args);
      await this.pacer.pause();
    }
  }

  private checkPivots(): void {
    if (this.arena.words(this.record, SINGULAR_WORD + 1)[SINGULAR_WORD])
      throw new SingularError('A pivot block of the sparse matrix is singular in float32, or is not finite.');
  }
}
