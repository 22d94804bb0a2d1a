import { cpus } from 'node:os';
import { nodePlatform } from '../../src/node/platform.js';
import type { Host } from '../suite.js';
import { measureFftw } from './fftw.js';

export const nodeHost: Host = {
  where: 'node',
  runtime: `Node ${process.versions.node}, ${cpus().at(0)?.model ?? process.arch}`,
  platform: nodePlatform,
  fftw: measureFftw,
};
