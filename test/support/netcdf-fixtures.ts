import { runPython } from './python.js';

/** Lopsided, so that any flip or transposition shows. */
export const LOPSIDED = { nx: 23, ny: 17, x0: 1000, y0: -3000, dx: 100, dy: 50 };

/** The thickness of column i and row j: a multiple of 1/4, which every storage type holds exactly. */
export const lopsidedAt = (i: number, j: number): number => 20 + i / 2 + j / 4 + ((i * i + 3 * j) % 7);

const PRELUDE = `
import netCDF4, numpy as np
I, J = np.meshgrid(np.arange(${LOPSIDED.nx}), np.arange(${LOPSIDED.ny}))
X = ${LOPSIDED.x0} + ${LOPSIDED.dx} * I[0]
Y = ${LOPSIDED.y0} + ${LOPSIDED.dy} * J[:, 0]
H = 20 + I / 2 + J / 4 + (I * I + 3 * J) % 7

def write(file, h=H, x=X, y=Y, names=('thickness',), dims=('y', 'x'), axes=('x', 'y'), xy=dict(units='m'),
          xy_type='f8', type='f4', attrs=dict(units='m'), mapping=None, group=None, format='NETCDF4', **storage):
    with netCDF4.Dataset(file, 'w', format=format) as root:
        for dim, length in zip(dims, h.shape):
            root.createDimension(dim, length)
        for axis, values in zip(axes, (x, y)):
            coordinate = root.createVariable(axis, xy_type, (axis,))
            coordinate.setncatts(xy)
            coordinate[:] = values
        if mapping:
            root.createVariable('mapping', 'i4').setncatts(mapping)
            attrs = dict(attrs, grid_mapping='mapping')
        for name in names:
            variable = (root.createGroup(group) if group else root).createVariable(name, type, dims, **storage)
            variable.setncatts(attrs)
            variable[:] = h
`;

/** Runs Python in which `write(file, ...)` saves the lopsided map `H` on `X`, `Y`, or a variant, with netCDF4. */
export function writeFixtures(directory: string, script: string): void {
  runPython(PRELUDE + script, directory);
}
