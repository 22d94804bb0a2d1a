import { CapacityError, DeviceError } from '../errors.js';

/** Running out of memory comes first, since validation errors follow from it. */
const FILTERS: readonly GPUErrorFilter[] = ['out-of-memory', 'internal', 'validation'];

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** WebGPU reports errors late and carries on with stale data. This keeps the first, and makes it fatal. */
export class FailureWatch {
  failure?: Error;
  private readonly waiting = new Set<(error: Error) => void>();
  private checked: Promise<unknown> = Promise.resolve();

  constructor(private readonly device: GPUDevice) {
    for (const filter of FILTERS) device.pushErrorScope(filter);
    void device.lost.then(({ message, reason }) => {
      this.fail(new DeviceError(`The WebGPU device was lost: ${message || reason}`));
    });
  }

  fail(error: Error): void {
    this.failure ??= error;
    for (const reject of this.waiting) reject(this.failure);
    this.waiting.clear();
  }

  /** The result of `work`, provided that every call on the device up to its start was sound. */
  async guard<T>(work: () => Promise<T>): Promise<T> {
    if (this.failure) throw this.failure;
    const settled = Promise.allSettled([work(), this.check()]);
    const [outcome] = await new Promise<Awaited<typeof settled>>((resolve, reject) => {
      this.waiting.add(reject);
      void settled.then((outcomes) => {
        this.waiting.delete(reject);
        if (this.failure) reject(this.failure);
        else resolve(outcomes);
      });
    });
    if (outcome.status === 'fulfilled') return outcome.value;
    throw new DeviceError(`WebGPU failed: ${messageOf(outcome.reason)}`, { cause: outcome.reason });
  }

  /** Collects the errors since the last check, and waits for earlier checks too. */
  private check(): Promise<unknown> {
    const popped = FILTERS.map(() => this.device.popErrorScope()).reverse();
    for (const filter of FILTERS) this.device.pushErrorScope(filter);
    this.checked = Promise.all([Promise.all(popped), this.checked]).then(
      ([[memory, internal, validation]]) => {
        const other = internal ?? validation;
        if (memory) this.fail(new CapacityError(`The GPU ran out of memory: ${memory.message}`));
        else if (other) this.fail(new DeviceError(`WebGPU refused a command: ${other.message}`));
      },
      (error: unknown) => {
        this.fail(new DeviceError(`The WebGPU device was lost: ${messageOf(error)}`));
      },
    );
    return this.checked;
  }
}
