import type { Preconditioner } from '../../solver/backend.js';
import type { Pacer } from '../../solver/pacer.js';
import type { Factor } from '../../sparse/factor.js';
import type { Band, SparsePlan } from '../../sparse/plan.js';
import { Arena } from '../arena.js';
import type { KernelName } from '../kernels.js';
import type { ThreadPool } from '../threads.js';
import { factorise } from './factor.js';

/** A kernel over the rows of its output: the arguments of `Arena.run`. */
type Pass = readonly [kernel: KernelName, rows: number, rowFlops: number, args: readonly number[]];

/** M⁻¹ r = r/d + P (Q S⁻¹ − 1/d_c) R r, in float64 arithmetic. */
export class CpuSparsePreconditioner implements Preconditioner<Float64Array> {
  private readonly arena: Arena;
  /** The addresses and lengths of r and then M⁻¹ r, of R r and then its correction, and of S⁻¹ R r. */
  private readonly fields: Record<'fine' | 'coarse' | 'solved', readonly [number, number]>;
  private readonly before: readonly Pass[];
  private readonly after: readonly Pass[];

  /** `diagonal` is d = α/α0 on the equation's lattice. */
  static async create(
    pool: ThreadPool,
    plan: SparsePlan,
    diagonal: ArrayLike<number>,
    pacer: Pacer,
  ): Promise<CpuSparsePreconditioner> {
    const factor = await factorise(pool, plan.matrix, pacer);
    try {
      return new CpuSparsePreconditioner(pool, plan, diagonal, factor);
    } catch (error) {
      factor.dispose();
      throw error;
    }
  }

  private constructor(
    pool: ThreadPool,
    plan: SparsePlan,
    diagonal: ArrayLike<number>,
    private readonly factor: Factor,
  ) {
    const { down, up, stencil } = plan;
    const { nx, ny, reach } = plan.matrix;
    const [fineX, fineY] = [up.x.first.length, up.y.first.length];
    // Only the pass along y, which is the quicker, meets the fine lattice.
    const lengths = [fineX * fineY, fineX * ny, nx * ny, nx * ny].map((nodes) => 2 * nodes);
    const bands = [down.x, down.y, up.x, up.y].flatMap(({ first, weights }) => [first, weights]);
    const tables = [...bands, stencil, diagonal, plan.diagonal].map(({ length }) => length);
    const arena = (this.arena = new Arena(pool, 8 * [...lengths, ...tables].reduce((a, b) => a + b)));
    const [fine, between, coarse, solved] = lengths.map((length) => arena.allocate(8 * length));
    this.fields = { fine: [fine, lengths[0]], coarse: [coarse, lengths[2]], solved: [solved, lengths[3]] };

    const record = ({ width, first, weights }: Band): number =>
      arena.storeWords([first.length, width, arena.storeWords(first), arena.storeFloats(weights)]);
    const reciprocals = (values: ArrayLike<number>): number => {
      const stored = arena.floats(arena.allocate(8 * values.length), values.length);
      for (let n = 0; n < values.length; n++) stored[n] = 1 / values[n];
      return stored.byteOffset;
    };
    const stencilArgs = [
      arena.storeFloats(stencil),
      reach,
      nx,
      ny,
      solved,
      coarse,
      reciprocals(plan.diagonal),
    ];
    this.before = [
      ['transferAlongY', ny, 4 * down.y.width * fineX, [record(down.y), fine, fineX, between, 0]],
      ['transferAlongX', ny, 4 * down.x.width * nx, [record(down.x), between, fineX, coarse]],
    ];
    this.after = [
      ['applyStencil', ny, 4 * stencil.length * nx, stencilArgs],
      ['transferAlongX', ny, 4 * up.x.width * fineX, [record(up.x), coarse, nx, between]],
      [
        'transferAlongY',
        fineY,
        4 * up.y.width * fineX,
        [record(up.y), between, fineX, fine, reciprocals(diagonal)],
      ],
    ];
  }

  apply(input: Float64Array, output: Float64Array): void {
    const { arena, fields } = this;
    const fine = arena.floats(...fields.fine);
    fine.set(input);
    for (const pass of this.before) arena.run(...pass);
    this.factor.solve(arena.floats(...fields.coarse), arena.floats(...fields.solved));
    for (const pass of this.after) arena.run(...pass);
    output.set(fine);
  }

  dispose(): void {
    this.factor.dispose();
    this.arena.dispose();
  }
}
