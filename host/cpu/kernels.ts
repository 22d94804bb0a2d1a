import { KERNELS, PLAIN_MODULE, SHARED_MODULE } from './generated/kernels.js';

/** The exports of assembly/index.ts. */
export type KernelName = (typeof KERNELS)[number];
/** `thread` is below the pool's count, and no two tasks that run at once have the same. */
export type Kernel = (task: number, thread: number, ...args: number[]) => void;

/** The kernels, bound to one memory. */
export interface KernelInstance {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly kernels: Readonly<Record<KernelName, Kernel>>;
}

const modules = new Map<boolean, WebAssembly.Module>();

export function instantiate(memory: WebAssembly.Memory, shared: boolean): KernelInstance {
  let module = modules.get(shared);
  if (!module) {
    const text = atob(shared ? SHARED_MODULE : PLAIN_MODULE);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    module = new WebAssembly.Module(bytes);
    modules.set(shared, module);
  }
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return { module, memory, kernels: exports as Record<KernelName, Kernel> };
}

export { KERNELS };
