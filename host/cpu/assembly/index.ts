// Every export is a kernel, (task, thread, ...arguments). Kernels own no memory: all of it is the arena's.
export { filterColumns, forwardRows, sumRows, synthesiseRows } from './convolution';
export { mapLines } from './lines';
export { transformLines } from './fft';
export { scaleVector, sweepBasis } from './gram-schmidt';
export {
  addFrontStencils,
  advancePanel,
  complementTiles,
  eliminateSubtrees,
  formLowerRows,
  gatherFrontRows,
  restoreFrontRows,
  touchPages,
} from './sparse/elimination';
export {
  ascendSubtrees,
  collectFront,
  correctPivotRows,
  descendSubtrees,
  distributeFront,
  reduceBorderRows,
  solvePivotRows,
} from './sparse/substitution';
export { applyStencil, transferAlongX, transferAlongY } from './sparse/transfer';
