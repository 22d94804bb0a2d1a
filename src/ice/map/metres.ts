import { InputError } from '../../errors.js';
import type { Projection, Raster } from '../../io/raster.js';
import { metresPer } from '../../io/read/units.js';
import type { MapSettings } from '../../problem/types.js';

/** In degrees. Ice floats poleward of this. */
const LEAST_ICY_LATITUDE = 40;
const SURVEY_FOOT = /^(us[ _]survey[ _]f(oo|ee)t|us-ft)$/i;

/** Whether coordinates without units could well be longitude and latitude. */
function resemblesDegrees({ x0, y0, dx, dy, nx, ny }: Raster): boolean {
  return (
    Math.max(dx, dy) < 1 && x0 >= -180 && x0 + (nx - 1) * dx <= 360 && y0 >= -90 && y0 + (ny - 1) * dy <= 90
  );
}

/** The coordinates' units. Without any: degrees where they would place the map among ice, else metres. */
function coordinateUnitsOf(raster: Raster, { file }: MapSettings, warnings: string[]): string {
  if (raster.unscaled)
    throw new InputError(
      `${file} has no coordinates. Give the size of its cells: --set ice.map.spacing=METRES.`,
    );
  if (raster.coordinateUnits) return raster.coordinateUnits;

  const subject = `The coordinates in ${file} have no units`;
  if (!resemblesDegrees(raster)) {
    warnings.push(`${subject}; metres are assumed.`);
    return 'm';
  }
  const icy =
    raster.y0 >= LEAST_ICY_LATITUDE || raster.y0 + (raster.ny - 1) * raster.dy <= -LEAST_ICY_LATITUDE;
  const choice = icy
    ? 'they are taken as longitude and latitude'
    : 'no ice floats there, so metres are assumed';
  warnings.push(
    `${subject} and look like degrees; ${choice}. If that is wrong, give them units in the file.`,
  );
  return icy ? 'degrees' : 'm';
}

function lengthScale(units: string | undefined, subject: string, fix = ''): number {
  const scale = metresPer(units ?? 'm') ?? (SURVEY_FOOT.test(units ?? '') ? 1200 / 3937 : undefined);
  if (scale === undefined)
    throw new InputError(`${subject} in "${units}", which is not m, km, cm, mm or ft.${fix}`);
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

/** A raster of lengths, with its values, geometry and projection in metres. Degrees stay degrees. */
export function inMetres(raster: Raster, map: MapSettings): Raster {
  const { file, units = raster.units } = map;
  const warnings = [...raster.warnings];
  const coordinateUnits = coordinateUnitsOf(raster, map, warnings);
  const geographic = coordinateUnits === 'degrees';
  if (geographic && Math.max(-raster.y0, raster.y0 + (raster.ny - 1) * raster.dy) > 90 + raster.dy / 2)
    throw new InputError(`The latitudes in ${file} pass 90°. Check that x is longitude and y is latitude.`);
  const scale = geographic ? 1 : lengthScale(coordinateUnits, `The coordinates in ${file} are`);
  const valueScale = map.units
    ? lengthScale(units, 'ice.map.units is')
    : lengthScale(
        units,
        `${raster.variable} in ${file} is`,
        ' Set ice.map.variable, or ice.map.units if the file is wrong.',
      );
  const projection = raster.projection && scale !== 1 ? rescale(raster.projection, scale) : raster.projection;
  if (!units)
    warnings.push(`${raster.variable} in ${file} has no units; metres are assumed. Set ice.map.units.`);
  if (raster.projection && !projection)
    warnings.push(`The projection of ${file} is in ${raster.coordinateUnits}, so the results go without it.`);
  return {
    ...raster,
    x0: raster.x0 * scale,
    y0: raster.y0 * scale,
    dx: raster.dx * scale,
    dy: raster.dy * scale,
    units: 'm',
    coordinateUnits: geographic ? 'degrees' : 'm',
    projection,
    warnings,
    async read(window) {
      const values = await raster.read(window);
      return valueScale === 1 ? values : values.map((value) => value * valueScale);
    },
  };
}
