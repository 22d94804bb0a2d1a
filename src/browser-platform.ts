import { spawnWebWorker } from '../host/cpu/web-worker.js';
import { openDevice } from '../host/gpu/device.js';
import { InputError } from './errors.js';
import type { Platform } from './platform.js';

/** Assumed where the browser does not tell, in GiB. */
const USUAL_MEMORY = 8;
/** The share of the device's memory that one tab can count on. */
const TAB_SHARE = 0.6;

const host = (): Partial<Navigator & { deviceMemory: number }> => globalThis.navigator ?? {};

export const browserPlatform: Platform = {
  openFile: (name) =>
    Promise.reject(
      new InputError(
        `A browser cannot open ${JSON.stringify(name)} by its name. Pass its contents in the option "files".`,
      ),
    ),
  openGpu: (options) => openDevice(host().gpu, options),
  spawnWorker: globalThis.crossOriginIsolated ? spawnWebWorker : undefined,
  cores: host().hardwareConcurrency ?? 1,
  memoryBytes: () => TAB_SHARE * (host().deviceMemory ?? USUAL_MEMORY) * 2 ** 30,
};
