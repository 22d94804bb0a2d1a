import { InputError } from '../../errors.js';
import type { Projection, Raster } from '../../io/raster.js';
import { metresPer } from '../../io/read/units.js';

/** Whether coordinates without units could well be longitude and latitude. */
function resemblesDegrees({ x0, y0, dx, dy, nx, ny }: Raster): boolean {
  return (
    Math.max(dx, dy) < 1 && x0 >= -180 && x0 + (nx - 1) * dx <= 360 && y0 >= -90 && y0 + (ny - 1) * dy <= 90
  );
}

function coordinateScale(raster: Raster, file: string): number {
  const units = raster.coordinateUnits;
  if (units === 'degrees' || (units === undefined && resemblesDegrees(raster)))
    throw new InputError(
      `The coordinates in ${file} ${units ? 'are' : 'have no units and look like'} degrees of longitude and ` +
        'latitude. Project the map to metres first, for example with gdalwarp -t_srs EPSG:3031' +
        `${units ? '' : ', or give its coordinates their units'}.`,
    );
  return lengthScale(units, `The coordinates in ${file} are`);
}

function lengthScale(units: string | undefined, subject: string): number {
  const scale = metresPer(units ?? 'm');
  if (scale === undefined)
    throw new InputError(`${subject} in "${units}", which is not m, km, cm, mm or ft.`);
  return scale;
}

/** The same projection for coordinates in metres, without the forms that are tied to another unit. */
function rescale({ gridMapping, wkt, proj4 }: Projection, scale: number): Projection | undefined {
  const rescaled: Projection = {
    ...(wkt && !/kilomet|foot|feet/i.test(wkt) && { wkt }),
    ...(proj4?.includes('+proj=') && { proj4: proj4.replace(/\+(units|to_meter)=\S+/g, '+units=m') }),
    ...(gridMapping && {
      gridMapping: Object.fromEntries(
        Object.entries(gridMapping).map(([name, value]) => [
          name,
          /^false_(east|north)ing$/.test(name) ? Number(value) * scale : value,
        ]),
      ),
    }),
  };
  return Object.keys(rescaled).length > 0 ? rescaled : undefined;
}

/** A raster of lengths, with its geometry, values and projection in metres. */
export function inMetres(raster: Raster, file: string): Raster {
  const scale = coordinateScale(raster, file);
  const valueScale = lengthScale(raster.units, `${raster.variable} in ${file} is`);
  const projection = raster.projection && scale !== 1 ? rescale(raster.projection, scale) : raster.projection;
  const warnings = [...raster.warnings];
  if (!raster.coordinateUnits) warnings.push(`The coordinates in ${file} have no units; metres are assumed.`);
  if (!raster.units) warnings.push(`${raster.variable} in ${file} has no units; metres are assumed.`);
  if (raster.projection && !projection)
    warnings.push(`The projection of ${file} is in ${raster.coordinateUnits}, so the results go without it.`);
  return {
    ...raster,
    x0: raster.x0 * scale,
    y0: raster.y0 * scale,
    dx: raster.dx * scale,
    dy: raster.dy * scale,
    units: 'm',
    coordinateUnits: 'm',
    projection,
    warnings,
    async read(window) {
      const values = await raster.read(window);
      return valueScale === 1 ? values : values.map((value) => value * valueScale);
    },
  };
}
