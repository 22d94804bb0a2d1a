/** The library in Node. */
import { apiOn } from './api.js';
import { nodePlatform } from './node/platform.js';

export * from './common.js';
export const { solve, prepare, plan, sweep, ensemble, seaState } = apiOn(nodePlatform);
