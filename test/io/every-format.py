"""Saves one lopsided map in every format, and prints each file's name with the map settings that it needs."""
import json
import h5py
import netCDF4
import numpy as np
import scipy.io
from osgeo import gdal, osr

gdal.UseExceptions()
NX, NY, CELL = 24, 18, 50.0
x, y = CELL * np.arange(NX), CELL * np.arange(NY)
X, Y = np.meshgrid(x, y)
bell = lambda cx, cy, sigma: np.exp(-((X - cx) ** 2 + (Y - cy) ** 2) / (2 * sigma**2))
# Whole millimetres, so that packing loses nothing. The first row is the southmost.
H = np.round(5 + 3 * bell(350, 550, 120) - 1.5 * bell(800, 300, 100) + 4e-4 * X, 3)
PACKED = np.round((H - 5) * 1000).astype('i2')
files = {}


def named(name, **settings):
    files[name] = settings
    return name


def with_gdal(name, options='', driver='GTiff', kind=gdal.GDT_Float32, south_up=False, point=False):
    packed = kind == gdal.GDT_Int16
    image = gdal.GetDriverByName('MEM').Create('', NX, NY, 1, kind)
    edge, step = (-CELL / 2, CELL) if south_up else (y[-1] + CELL / 2, -CELL)
    image.SetGeoTransform([-CELL / 2, CELL, 0, edge, 0, step])
    system = osr.SpatialReference()
    system.ImportFromEPSG(3031)
    image.SetSpatialRef(system)
    if point:
        image.SetMetadataItem('AREA_OR_POINT', 'Point')
    band = image.GetRasterBand(1)
    band.WriteArray((PACKED if packed else H)[:: 1 if south_up else -1])
    band.SetNoDataValue(-9999)
    if packed:
        band.SetScale(0.001)
        band.SetOffset(5)
    gdal.GetDriverByName(driver).CreateCopy(named(name), image, options=options.split())


with_gdal('plain.tif', kind=gdal.GDT_Float64)
for compression in ['LZW', 'DEFLATE', 'ZSTD', 'PACKBITS']:
    with_gdal(f'{compression}.tif', f'COMPRESS={compression} BLOCKYSIZE=5')
with_gdal('tiled.tif', 'TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 COMPRESS=ZSTD PREDICTOR=3')
with_gdal('packed.tif', 'COMPRESS=LZW PREDICTOR=2', kind=gdal.GDT_Int16)
with_gdal('packed-big-endian.tif', 'COMPRESS=DEFLATE PREDICTOR=2 ENDIANNESS=BIG', kind=gdal.GDT_Int16)
with_gdal('bigtiff.tif', 'BIGTIFF=YES ENDIANNESS=BIG')
with_gdal('south-up.tif', south_up=True)
with_gdal('point.tif', point=True)
with_gdal('cog.tif', driver='COG')
with_gdal('gdal.asc', driver='AAIGrid')
with_gdal('gdal.xyz', driver='XYZ')
with_gdal('gdal-classic.nc', 'FORMAT=NC', driver='netCDF')
with_gdal('gdal-4.nc', 'FORMAT=NC4 COMPRESS=DEFLATE WRITE_BOTTOMUP=NO', driver='netCDF')


def fill_netcdf(file, order='yx', step=1, km=False, packed=False, time=False):
    if time:
        file.createDimension('time', None)
    for name, values in [('x', x), ('y', y)]:
        file.createDimension(name, len(values))
        axis = file.createVariable(name, 'f8', (name,))
        axis[:] = values[::step] / (1000 if km else 1)
        axis.units = 'km' if km else 'm'
    values = (PACKED if packed else H)[::step, ::step]
    values = values if order == 'yx' else values.T
    thickness = file.createVariable('thickness', values.dtype, ('time',) * time + tuple(order))
    thickness[:] = np.stack([values + 1, values]) if time else values
    thickness.units = 'm'
    if packed:
        thickness.scale_factor, thickness.add_offset = np.float64(0.001), np.float64(5)
    file.close()


LAYOUTS = {'plain': {}, 'turned': dict(order='xy', step=-1), 'km-packed': dict(km=True, packed=True), 'time': dict(time=True)}
for label, layout in LAYOUTS.items():
    settings = dict(index=1) if label == 'time' else {}
    for version in [1, 2]:
        fill_netcdf(scipy.io.netcdf_file(named(f'{label}-cdf{version}.nc', **settings), 'w', version=version), **layout)
    for kind in ['NETCDF3_64BIT_DATA', 'NETCDF4']:
        fill_netcdf(netCDF4.Dataset(named(f'{label}-{kind}.nc', **settings), 'w', format=kind), **layout)

# A bare array has no coordinates: its first row is the southmost, as in H[j, i].
np.save(named('c-order.npy', spacing=CELL), H)
np.save(named('fortran-order.npy', spacing=CELL), np.asfortranarray(H))
np.save(named('big-endian.npy', spacing=CELL), H.astype('>f4'))
np.savetxt(named('matrix.txt', spacing=CELL), H)
np.savetxt(named('matrix.csv', spacing=CELL), H, '%.3f', delimiter=',')
scipy.io.savemat(named('bare.mat', spacing=CELL), {'H': H})
scipy.io.savemat(named('axes.mat'), {'x': x, 'y': y, 'thickness': H}, do_compression=True)
with h5py.File(named('v73.mat'), 'w', userblock_size=512) as file:
    for name, values in [('x', x[None]), ('y', y[None]), ('thickness', H)]:
        file.create_dataset(name, data=values.T, compression='gzip').attrs['MATLAB_class'] = np.bytes_('double')
with open('v73.mat', 'r+b') as file:
    file.write(b'MATLAB 7.3 MAT-file'.ljust(116) + bytes(8) + b'\0\2IM')

rows = np.random.default_rng(1).permutation(np.column_stack([X.ravel(), Y.ravel(), H.ravel()]))
np.savetxt(named('shuffled.csv'), rows, '%.3f', delimiter=',', header='x,y,thickness', comments='')
np.savetxt(named('bare.xyz'), rows)
clean = open('shuffled.csv').read()
body = clean.split('\n', 1)[1]
TEXTS = {
    'bom-crlf.csv': ('utf-8-sig', clean.replace('\n', '\r\n')),
    'utf16-tabs.txt': ('utf-16', clean.replace(',', '\t').upper()),
    'old-mac.csv': ('ascii', clean.replace('\n', '\r')),
    'semicolons.csv': ('cp1252', 'Relevé de glace\n\nX (m);Y (m);Thickness (m)\n' + body.replace(',', ';').replace('.', ',')),
    'comments.csv': ('ascii', '# A survey\n' + clean.replace('\n', '\n\n# more\n', 2)),
    'utf16.asc': ('utf-16', open('gdal.asc').read().upper()),
}
for name, (encoding, text) in TEXTS.items():
    open(named(name), 'wb').write(text.encode(encoding))
other_units = rows[:, ::-1] * [100, 1e-3, 1e-3]
np.savetxt(named('units.csv'), other_units, '%.3f', delimiter=',', header='thickness (cm),y (km),x (km)', comments='')

np.save('mirrored.npy', H[::-1])
print(json.dumps(files))
