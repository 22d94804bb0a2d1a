// Every export is a kernel, (task, thread, ...arguments). Kernels own no memory: all of it is the arena's.
export { filterColumns, forwardRows, sumRows, synthesiseRows } from './convolution';
export { transformLines } from './fft';
export { scaleVector, sweepBasis } from './gram-schmidt';
