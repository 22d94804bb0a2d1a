import type { RasterReader } from '../../raster.js';
import { cfRaster } from '../cf/raster.js';
import { withHdf5 } from '../hdf5-container.js';

export const readNetcdf4: RasterReader = (source, options) =>
  withHdf5(source, 'NetCDF-4', (container) => cfRaster(container, options));
