import { CapacityError, DeviceError } from '../../errors.js';
import type { GpuDevice } from '../device.js';

/**
 * Runs `work`, which must not wait, and throws a `CapacityError` if the device ran out of memory in it.
 * The device stays usable: the validation errors that follow from a failed buffer are caught here too.
 */
export async function withinMemory<T>({ device }: GpuDevice, work: () => T): Promise<T> {
  device.pushErrorScope('out-of-memory');
  device.pushErrorScope('validation');
  // The executor runs at once, and holds back what it throws until the scopes are closed.
  const outcome = new Promise<T>((resolve) => {
    resolve(work());
  });
  const [result, validation, memory] = await Promise.all([
    outcome,
    device.popErrorScope(),
    device.popErrorScope(),
  ]);
  if (memory) throw new CapacityError(`The GPU has no room for the sparse preconditioner: ${memory.message}`);
  if (validation) throw new DeviceError(`WebGPU refused a command: ${validation.message}`);
  return result;
}
