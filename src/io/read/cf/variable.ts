import { InputError } from '../../../errors.js';
import { baseName, textOf, type Container, type Variable } from './container.js';

const THICKNESS_STANDARD_NAME = /^(land_ice|sea_ice|floating_ice(_shelf)?)_thickness$/;
const THICKNESS_NAME = /^((sea_?|land_?)?ice_?)?(thickness|thick|thk)$|^(lithk|sithick)$/i;
/** Maps that are read only when asked for by name. */
const ANCILLARY_NAME = /^([xy]{1,2}|lon|lat|longitude|latitude|easting|northing|.*mask|.*_(bnds|bounds))$/i;

/** The numeric variables of two or more dimensions, but for those that describe another's coordinates. */
function mapsIn({ variables }: Container): Variable[] {
  const auxiliary = new Set(
    variables.flatMap((variable) =>
      ['coordinates', 'bounds'].flatMap((name) => textOf(variable, name)?.split(/\s+/) ?? []),
    ),
  );
  return variables.filter(
    ({ name, type, shape }) => type && shape.length >= 2 && !auxiliary.has(baseName(name)),
  );
}

/** The map with the given name; without one, the thickness or else the only map. */
export function chooseVariable(container: Container, wanted?: string): Variable {
  const maps = mapsIn(container);
  if (maps.length === 0) throw new InputError(`${container.name} holds no two-dimensional variable.`);
  const list = (variables: Variable[]): string => variables.map(({ name }) => name).join(', ');

  if (wanted !== undefined) {
    const named = maps.find(({ name }) => name === wanted || `/${name}` === wanted);
    if (named) return named;
    throw new InputError(`${container.name} has no map named "${wanted}". Its maps are: ${list(maps)}.`);
  }
  const thicknesses = maps.filter(
    (variable) =>
      THICKNESS_STANDARD_NAME.test(textOf(variable, 'standard_name') ?? '') ||
      THICKNESS_NAME.test(baseName(variable.name)),
  );
  const others = maps.filter(({ name }) => !ANCILLARY_NAME.test(baseName(name)));
  const candidates = [thicknesses, others].find(({ length }) => length > 0) ?? maps;
  if (candidates.length === 1) return candidates[0];
  throw new InputError(
    `Several variables in ${container.name} could be the thickness. ` +
      `Set ice.map.variable to one of: ${list(candidates)}.`,
  );
}
