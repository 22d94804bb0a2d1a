import { CapacityError } from '../errors.js';
import { instantiate, type KernelInstance, type KernelName } from './kernels.js';
import type { ThreadPool } from './threads.js';

const PAGE_BYTES = 2 ** 16;
const CACHE_LINE_BYTES = 64;
/** The most that one arena holds: 4 GiB, less room for alignment and for addresses just past the end. */
export const MAX_ARENA_BYTES = 2 ** 32 - 4 * PAGE_BYTES;

/**
 * The collector does not count shared memory, so it would let dead arenas pile up. It does count these buffers,
 * which are never touched and so take no pages. Each must last as long as its memory, which only a full
 * collection frees: one that died sooner would never prompt that collection.
 */
const ballast = new WeakMap<WebAssembly.Memory, ArrayBuffer>();
/** An allocator may serve less than this from its heap, where it would hold pages. So small arenas share a buffer. */
const LEAST_BALLAST = 2 ** 25 + PAGE_BYTES;
const MOST_BALLAST = 2 ** 27;
let unweighedBytes = 0;

function weigh(memory: WebAssembly.Memory): void {
  unweighedBytes += memory.buffer.byteLength;
  if (unweighedBytes < LEAST_BALLAST) return;
  const bytes = Math.min(unweighedBytes, MOST_BALLAST);
  unweighedBytes = 0;
  ballast.set(memory, new ArrayBuffer(bytes));
}

export const aligned = (bytes: number): number => CACHE_LINE_BYTES * Math.ceil(bytes / CACHE_LINE_BYTES);

/**
 * One WebAssembly memory with the kernels bound to it. It never grows, so views stay valid, and the system
 * supplies its pages only as they are touched. Addresses are unsigned: keep bitwise operators off them.
 */
export class Arena {
  private held?: { instance: KernelInstance; buffer: ArrayBufferLike };
  /** Kernels take address 0 to mean none. */
  private used = CACHE_LINE_BYTES;

  /** Holds `bytes`, and the padding of a thousand allocations. */
  constructor(
    private readonly pool: ThreadPool,
    bytes: number,
  ) {
    const size = `${(bytes / 2 ** 30).toFixed(2)} GiB`;
    if (!(bytes <= MAX_ARENA_BYTES))
      throw new CapacityError(`${size} is needed in one piece, and WebAssembly addresses 4 GiB.`);
    const pages = Math.ceil(bytes / PAGE_BYTES) + 1;
    const shared = pool.count > 1;
    try {
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
      if (shared) weigh(memory);
      this.held = { instance: instantiate(memory, shared), buffer: memory.buffer };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new CapacityError(`The system refused ${size} of memory.`, { cause: error });
    }
  }

  /** The address of `bytes` bytes on a cache line. They are zero, unless `temporarily` used them before. */
  allocate(bytes: number): number {
    const address = this.used;
    if (!(address + bytes <= this.live().buffer.byteLength))
      throw new RangeError(`The arena has no room for ${bytes} more bytes.`);
    this.used += aligned(bytes);
    return address;
  }

  /** Runs `action`, then takes back what it allocated. */
  temporarily<T>(action: () => T): T {
    const { used } = this;
    try {
      return action();
    } finally {
      this.used = used;
    }
  }

  floats(address: number, length: number): Float64Array {
    return new Float64Array(this.live().buffer, address, length);
  }

  singles(address: number, length: number): Float32Array {
    return new Float32Array(this.live().buffer, address, length);
  }

  words(address: number, length: number): Uint32Array {
    return new Uint32Array(this.live().buffer, address, length);
  }

  /** Copies `values` in as float64, and returns their address. */
  storeFloats(values: ArrayLike<number>): number {
    const address = this.allocate(8 * values.length);
    this.floats(address, values.length).set(values);
    return address;
  }

  /** Copies `values` in as unsigned 32-bit integers, and returns their address. */
  storeWords(values: ArrayLike<number>): number {
    const address = this.allocate(4 * values.length);
    this.words(address, values.length).set(values);
    return address;
  }

  /**
   * Calls kernel(task, thread, ...args) for each task below `tasks`, in any order, and returns when all are
   * done. `taskFlops`, a rough cost, decides whether threads pay.
   */
  run(kernel: KernelName, tasks: number, taskFlops: number, args: readonly number[]): void {
    this.pool.run({ instance: this.live().instance, kernel, tasks, args }, tasks * taskFlops);
  }

  /** The memory is freed once no view of it is left. */
  dispose(): void {
    if (this.held) this.pool.release(this.held.instance);
    this.held = undefined;
  }

  private live(): NonNullable<Arena['held']> {
    if (!this.held) throw new Error('The CPU back end was used after it was disposed.');
    return this.held;
  }
}
