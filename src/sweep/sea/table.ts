// A measured spectrum: a density for each frequency, or for each frequency and direction.
import { InputError } from '../../errors.js';
import { faultAt } from '../../io/read/text/lines.js';
import type { ByteSource } from '../../platform.js';
import { show } from '../../problem/json.js';
import type { Sea } from '../statistics-types.js';
import type { Columns } from './columns.js';
import { edgesOf, type Spreading } from './directions.js';
import { DEFAULTS, spreadingOf, travelOf } from './settings.js';
import { tabulated, type Spectrum } from './spectrum.js';
import { DEGREES, readRows, type TableRow } from './table-rows.js';

interface Bin {
  readonly frequency: number;
  /** In the table's units, summed over degrees where it has a row for each direction. */
  readonly density: number;
  readonly spreading: Spreading;
}

const twice = (name: string, row: TableRow, earlier: TableRow, what: string): InputError =>
  faultAt(
    name,
    row.line,
    `this ${what} is on line ${earlier.line.number} too. Give one spectrum, with each bin once`,
  );

/** The rows of each frequency, in ascending order. */
function byFrequency(rows: readonly TableRow[]): TableRow[][] {
  const groups = new Map<number, TableRow[]>();
  for (const row of rows) {
    const group = groups.get(row.frequency) ?? [];
    groups.set(row.frequency, group);
    group.push(row);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

function plainBins(name: string, groups: readonly TableRow[][], sea: Sea): Bin[] {
  const { mean } = spreadingOf(sea);
  return groups.map((group) => {
    if (group.length > 1) throw twice(name, group[1], group[0], 'frequency');
    const [{ frequency, density, direction, spread }] = group;
    const spreading = {
      mean: Number.isNaN(direction) ? mean : travelOf(direction, sea),
      spread: Number.isNaN(spread) ? (sea.spread ?? DEFAULTS.spread) : spread,
    };
    return { frequency, density, spreading };
  });
}

function directionalBins(name: string, groups: readonly TableRow[][], sea: Sea): Bin[] {
  const centreOf = ({ direction }: TableRow): number =>
    Number(((travelOf(direction, sea) + 720) % 360).toFixed(3)) % 360;
  const cells = groups.map((group) => {
    const found = new Map<number, TableRow>();
    for (const row of group) {
      if (Number.isNaN(row.direction)) throw faultAt(name, row.line, 'the direction is missing. Fill it in');
      const earlier = found.get(centreOf(row));
      // A table may close the circle by giving 0 again as 360.
      if (earlier && (earlier.direction === row.direction || earlier.density !== row.density))
        throw twice(name, row, earlier, 'frequency and direction');
      found.set(centreOf(row), row);
    }
    return found;
  });
  const all = new Map(cells.flatMap((found) => [...found]));
  const centres = [...all.keys()].sort((a, b) => a - b);
  if (centres.length < 2)
    throw new InputError(`${name} has a density for each degree, but only one direction.`);
  const edges = edgesOf(centres);
  return cells.map((found, i) => {
    const [{ frequency, line }] = groups[i];
    const parts = centres.map((centre, bin) => {
      const row = found.get(centre);
      if (row) return row.density * (edges[bin][1] - edges[bin][0]);
      const lacking = Number(all.get(centre)?.direction.toPrecision(6));
      throw faultAt(
        name,
        line,
        `this frequency has no row for the direction ${lacking}. Give it one, even of density 0`,
      );
    });
    const density = parts.reduce((sum, part) => sum + part, 0);
    return {
      frequency,
      density,
      spreading: { centres, edges, shares: parts.map((part) => part / (density || 1)) },
    };
  });
}

/** The factor that turns the table's density into m²/Hz or m²/Hz/deg, and its units where they are assumed. */
function densityUnits(
  name: string,
  columns: Columns,
  isDirectional: boolean,
): [factor: number, assumed?: string] {
  const { density, frequency, direction, line } = columns;
  const isOmega = frequency.kind === 'omega';
  const angle = direction?.units === 'rad' ? 'rad' : 'deg';
  const assumed = `${isOmega ? 'm2 s/rad' : 'm2/Hz'}${isDirectional ? `/${angle}` : ''}`;
  const spelt = (density.units || assumed.toLowerCase().replace(/\W/g, ''))
    .replace('rad2', 'radrad')
    .replace(/2(deg|rad)(hz|s)$/, (whole, per: string, time: string) =>
      isDirectional ? `2${time}${per}` : whole,
    );
  const form = `^(m2|cm2|mm)(hz|s|srad|rads)${isDirectional ? '(deg|rad)' : ''}$`;
  const [, area, time, per] = new RegExp(form).exec(spelt) ?? [];
  if (!area) {
    const layout = isDirectional ? 'for each frequency and direction' : 'for each frequency';
    throw faultAt(
      name,
      line,
      `${show(density.title)} does not fit a table with a row ${layout}. Use ${assumed}`,
    );
  }
  const isPerOmega = time === 's' ? isOmega : time !== 'hz';
  const factor =
    (area === 'cm2' ? 1e-4 : 1) * (isPerOmega ? 2 * Math.PI : 1) * (per === 'rad' ? 1 / DEGREES : 1);
  const isPlain = frequency.kind !== 'period' && !isDirectional;
  return [factor, density.units || isPlain ? undefined : assumed];
}

/** The sea with the convention that the table's directions are in. Refuses what the table gives already. */
function withConvention(
  name: string,
  { direction, spread, line }: Columns,
  sea: Sea,
  isDirectional: boolean,
): Sea {
  if (direction && sea.direction !== undefined)
    throw new InputError(`${name} gives the directions itself. Leave out the sea's direction.`);
  if ((spread || isDirectional) && sea.spread !== undefined)
    throw new InputError(`${name} gives the spread itself. Leave out the sea's spread.`);
  if (direction?.kind === 'from' && sea.convention === 'cartesian')
    throw faultAt(
      name,
      line,
      `${show(direction.title)} is nautical, and the convention is cartesian. Change one`,
    );
  if (direction?.kind === 'bearing' && sea.convention === undefined) {
    throw faultAt(
      name,
      line,
      `${show(direction.title)} does not say how its angles are measured. Set the convention: nautical for coming ` +
        'from, clockwise from north, or cartesian for travelling toward, anticlockwise from +x',
    );
  }
  return direction?.kind === 'from' ? { ...sea, convention: 'nautical' } : sea;
}

export async function readSpectrum(
  source: ByteSource,
  given: Sea,
): Promise<{ spectrum: Spectrum; isNautical: boolean; warnings: string[] }> {
  const { name } = source;
  const { columns, rows } = await readRows(source);
  const groups = byFrequency(rows);
  if (groups.length < 2)
    throw new InputError(`${name} needs two frequencies or more, to give its bins a width.`);
  if (rows.every(({ density }) => density === 0))
    throw new InputError(`${name} has no waves: every density is 0.`);
  const repeats = rows.length >= 1.5 * groups.length;
  const isDirectional = columns.direction !== undefined && !columns.spread && repeats;
  const sea = withConvention(name, columns, given, isDirectional);
  const bins = (isDirectional ? directionalBins : plainBins)(name, groups, sea);
  const [factor, assumed] = densityUnits(name, columns, isDirectional);

  // These become part of the study, which must not depend on where the table lies.
  const warnings: string[] = [];
  if (assumed)
    warnings.push(
      `The table gives no units for its density, which is taken as ${assumed}. Put them in its header.`,
    );
  if (columns.ignored.length > 0)
    warnings.push(`The table has columns that are not used: ${show(columns.ignored)}.`);
  if (columns.direction && sea.convention === undefined) {
    warnings.push(
      `The table's directions are taken as those of travel, anticlockwise from +x. Set the convention to cartesian ` +
        'to confirm that, or to nautical for coming from, clockwise from north, as buoys give them.',
    );
  }
  const spectrum = tabulated(bins.map((bin) => ({ ...bin, density: factor * bin.density })));
  return { spectrum, isNautical: sea.convention === 'nautical', warnings };
}
