import type { GpuDevice } from './device.js';

/**
 * `workgroup` suits a GPU, which is bound by memory traffic. `registers` has no barriers and more work
 * a thread, for a software adapter.
 */
export type KernelStyle = 'registers' | 'workgroup';

export const defaultStyle = (gpu: GpuDevice): KernelStyle => (gpu.software ? 'registers' : 'workgroup');
