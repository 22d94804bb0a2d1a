import type { RasterReader } from '../../raster.js';
import { PLAIN_ATTRIBUTES, textOf } from '../cf/container.js';
import { withHdf5 } from '../hdf5-container.js';
import { workspaceRaster } from './workspace.js';

const NUMERIC_CLASS = /^(double|single|u?int\d+|logical)$/;

/** What MATLAB saves with -v7.3: HDF5, with every array's dimensions reversed. */
export const readMatlab73: RasterReader = (source, options) =>
  withHdf5(source, 'MATLAB 7.3', (container) => {
    const variables = container.variables
      .filter((variable) => !variable.attributes.has('MATLAB_empty'))
      .filter((variable) => NUMERIC_CLASS.test(textOf(variable, 'MATLAB_class') ?? 'double'))
      .map((variable) => ({ ...variable, attributes: PLAIN_ATTRIBUTES }));
    return workspaceRaster({ ...container, variables }, options, 'last');
  });
