import type { Plan } from '../report.js';
import type { Suite } from '../suite.js';
import { fftSuite } from './fft.js';
import { operatorSuite } from './operator.js';
import { iterationSuite, solveSuite } from './solves.js';
import { vectorSuite } from './vectors.js';

/** A suite listed here appears in the command and on the page. */
export const SUITES: readonly Suite[] = [fftSuite, operatorSuite, vectorSuite, solveSuite, iterationSuite];

export const DEFAULT_SUITES = SUITES.filter((suite) => suite !== iterationSuite).map(({ name }) => name);

export const suitesOf = (plan: Plan): Suite[] => SUITES.filter(({ name }) => plan.suites.includes(name));
