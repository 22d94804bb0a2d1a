import { DeviceError } from '../../host/errors.js';
import { openDevice, type GpuDevice } from '../../host/gpu/device.js';
import { messageOf } from '../../host/gpu/failures.js';
import { findSwiftShader, loadVulkan, mayHaveGpu, withVulkanDriver } from './software-adapter.js';

/** Dawn crashes if an instance is collected before its devices, so these last as long as the process. */
const instances: { system?: GPU; software?: GPU } = {};

/** SwiftShader clears workgroup memory with one instruction a word, which takes seconds to compile. Dawn loops. */
const SWIFTSHADER_FLAGS = ['disable-dawn-features=use_vulkan_zero_initialize_workgroup_memory_extension'];

async function loadDawn(): Promise<(flags: string[]) => GPU> {
  try {
    const { create, globals } = await import('webgpu');
    Object.assign(globalThis, globals);
    return create;
  } catch (cause) {
    const message = `WebGPU in Node needs the "webgpu" package, which did not load: ${messageOf(cause)}`;
    throw new DeviceError(message, { cause });
  }
}

/** Dawn warns on stderr when Vulkan is missing, so it is asked only where it may succeed. */
async function openSystemGpu(allowSoftware: boolean): Promise<GpuDevice> {
  if (!mayHaveGpu()) throw new DeviceError('This machine has no GPU.');
  if (process.platform === 'linux' && !loadVulkan())
    throw new DeviceError("The GPU needs the Vulkan loader: install libvulkan1 and the GPU's Vulkan driver.");
  const create = await loadDawn();
  return openDevice((instances.system ??= create([])), { allowSoftware });
}

async function openSwiftShader(manifest: string): Promise<GpuDevice> {
  const create = await loadDawn();
  // An instance looks for its drivers during its first request for an adapter.
  return withVulkanDriver(manifest, () =>
    openDevice((instances.software ??= create(SWIFTSHADER_FLAGS)), { allowSoftware: true }),
  );
}

/** Opens the GPU through Dawn or, failing that and if allowed, a software adapter that it finds itself. */
export async function openNodeGpu({
  allowSoftware,
}: {
  readonly allowSoftware: boolean;
}): Promise<GpuDevice> {
  try {
    return await openSystemGpu(allowSoftware);
  } catch (cause) {
    if (!allowSoftware || process.platform !== 'linux') throw cause;
    const manifest = findSwiftShader();
    if (manifest) return openSwiftShader(manifest);
    const advice = 'For a software adapter, install Chrome or Chromium.';
    throw new DeviceError(`${messageOf(cause)} ${advice}`, { cause });
  }
}
