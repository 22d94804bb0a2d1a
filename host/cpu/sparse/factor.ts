import type { Pacer } from '../../solver/pacer.js';
import { dissect } from '../../sparse/dissection.js';
import type { Factor, Front, FrontBlocks } from '../../sparse/factor.js';
import type { StencilMatrix } from '../../sparse/plan.js';
import { MAX_ARENA_BYTES } from '../arena.js';
import type { ThreadPool } from '../threads.js';
import { FrontStore, storeRanges } from './store.js';
import { FrontTree } from './tree.js';
import { Workshop } from './workshop.js';

/** A factor in as many WebAssembly memories as it needs. */
class StoredFactor implements Factor {
  /** In the order of their fronts. */
  readonly stores: FrontStore[] = [];

  constructor(readonly fronts: readonly Front[]) {}

  storeOf(front: number): FrontStore {
    const store = this.stores.find(({ range }) => range.first <= front && front <= range.last);
    if (!store) throw new RangeError(`The factor holds no front ${front}.`);
    return store;
  }

  blocksOf(front: number): FrontBlocks {
    return this.storeOf(front).blocksOf(front);
  }

  solve(rhs: Float64Array, solution: Float64Array): void {
    const { stores } = this;
    if (stores.length === 0) throw new Error('The factor was used after it was disposed.');
    for (const store of stores) {
      store.vector.set(rhs);
      for (const guest of store.guests) store.borderOf(guest).set(this.storeOf(guest).borderOf(guest));
      store.ascend();
    }
    for (let n = stores.length - 1; n >= 0; n--) {
      const store = stores[n];
      store.descend();
      for (const guest of store.guests) this.storeOf(guest).borderOf(guest).set(store.borderOf(guest));
      (n > 0 ? stores[n - 1].vector : solution).set(store.vector);
    }
  }

  dispose(): void {
    for (const store of this.stores.splice(0)) store.dispose();
  }
}

/**
 * Multifrontal elimination in complex float32, pivoting within each front. The factor is spread over memories
 * of `arenaBytes`. Throws a SingularError if a pivot block has no inverse.
 */
export async function factorise(
  pool: ThreadPool,
  matrix: StencilMatrix,
  pacer: Pacer,
  arenaBytes: number = MAX_ARENA_BYTES,
): Promise<Factor> {
  const tree = new FrontTree(dissect(matrix), matrix.nx * matrix.ny);
  await pacer.pause();
  const factor = new StoredFactor(tree.fronts);
  const workshop = new Workshop(pool, matrix, tree, pacer);
  try {
    for (const range of storeRanges(tree, pool.count, arenaBytes))
      factor.stores.push(new FrontStore(pool, tree, range));
    for (const store of factor.stores) await store.reserve(pacer);
    await workshop.eliminate((front, blocks) => factor.storeOf(front).keep(front, blocks));
    return factor;
  } catch (error) {
    factor.dispose();
    throw error;
  } finally {
    workshop.dispose();
  }
}
