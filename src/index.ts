/** The library in a browser or a worker. */
import { apiOn } from './api.js';
import { browserPlatform } from './browser-platform.js';

export * from './common.js';
export const { solve, prepare, plan, sweep, ensemble, seaState } = apiOn(browserPlatform);
