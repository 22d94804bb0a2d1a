/** Vulkan on Linux: whether there is a GPU to drive, and SwiftShader where there is none. */
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { bundledDirectory, installedBrowsers } from './chromium-files.js';

const LOADER = 'libvulkan.so.1';
const MANIFEST = 'vk_swiftshader_icd.json';
const DRIVER_VARIABLES = ['VK_DRIVER_FILES', 'VK_ICD_FILENAMES'];
/** From dlfcn.h: the library stays when it is closed. */
const RTLD_NODELETE = 0x1000;

/** False only where there is surely none: a Linux without a render node, an NVIDIA driver or WSL's bridge. */
export function mayHaveGpu(): boolean {
  if (process.platform !== 'linux') return true;
  if (['/dev/nvidiactl', '/dev/dxg'].some((node) => existsSync(node))) return true;
  return existsSync('/dev/dri') && readdirSync('/dev/dri').some((name) => name.startsWith('render'));
}

/**
 * Brings a Vulkan loader into the process, where Dawn then finds it by name. Node opens the library before it
 * complains that this is no addon, so that complaint means success.
 */
export function loadVulkan(path = LOADER): boolean {
  try {
    process.dlopen({ exports: {} }, path, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
    return true;
  } catch (error) {
    return String(error).includes('self-register');
  }
}

/** The driver manifest in a directory, if it has one and a Vulkan loader can be had. */
function usableManifest(directory: string | undefined): string | undefined {
  if (!directory || !existsSync(join(directory, MANIFEST))) return undefined;
  return loadVulkan() || loadVulkan(join(directory, LOADER)) ? join(directory, MANIFEST) : undefined;
}

/** The driver manifest of a SwiftShader that is ready to use: an installed browser's, else the packaged one. */
export function findSwiftShader(browsers = installedBrowsers()): string | undefined {
  const installed = browsers.map((path) => dirname(realpathSync(path))).find(usableManifest);
  return usableManifest(installed ?? bundledDirectory('swiftshader'));
}

/** Runs `action` with the loader seeing that driver alone, and leaves the environment as it was. */
export function withVulkanDriver<T>(manifest: string, action: () => T): T {
  const before = DRIVER_VARIABLES.map((name) => [name, process.env[name]] as const);
  for (const name of DRIVER_VARIABLES) process.env[name] = manifest;
  try {
    return action();
  } finally {
    for (const [name, value] of before) {
      if (value === undefined) Reflect.deleteProperty(process.env, name);
      else process.env[name] = value;
    }
  }
}
