import type { Interval } from '../grid.js';
import { edgesOf, type Statistics } from '../io/overview.js';
import { significant } from '../io/plot/numbers.js';
import type { Projection, Raster, RasterOptions } from '../io/raster.js';
import { table } from './table.js';

/** A map with more cells along a side is better begun with a crop. */
const WHOLE_MAP_CELLS = 400;

export interface Sample {
  readonly x: number;
  readonly y: number;
  readonly value: number | null;
}

const coordinate = (value: number): string => significant(value, 10);
const withUnits = (text: string, units: string | undefined): string => `${text} ${units ?? '(no units)'}`;

export function describeExtent(raster: Raster): string {
  const { x, y } = edgesOf(raster);
  const span = (range: Interval): string => range.map(coordinate).join(' to ');
  return withUnits(`x ${span(x)}, y ${span(y)}`, raster.coordinateUnits);
}

function nameOf({ epsg, wkt, proj4, gridMapping }: Projection): string {
  const name = /"([^"]+)"/.exec(wkt ?? '')?.[1] ?? gridMapping?.grid_mapping_name ?? proj4;
  return [epsg && `EPSG:${epsg}`, name].filter(Boolean).join(', ') || 'unnamed';
}

/** A map's geometry and values for a person to read. */
export function describeMap(raster: Raster, statistics: Statistics, samples: readonly Sample[]): string {
  const { nx, ny, dx, dy, units, coordinateUnits, projection } = raster;
  const { missing, min, max, mean } = statistics;
  const shown = (value: number | null): string => (value === null ? 'missing' : significant(value, 6));
  return table([
    ['Variable', raster.variable],
    ['Cells', withUnits(`${nx} × ${ny}, each ${coordinate(dx)} × ${coordinate(dy)}`, coordinateUnits)],
    ['Extent', describeExtent(raster)],
    ['Projection', projection ? nameOf(projection) : 'none given'],
    [
      'Values',
      mean === null ? 'none' : `${withUnits(`${shown(min)} to ${shown(max)}`, units)}, mean ${shown(mean)}`,
    ],
    [
      'Missing',
      missing === 0
        ? 'none'
        : `${missing} of ${nx * ny} cells (${significant((100 * missing) / (nx * ny), 3)}%)`,
    ],
    ...samples.map(({ x, y, value }) => [`At ${x}, ${y}`, shown(value)]),
    ...(raster.notes ?? []).map((note) => ['Note', note]),
  ]);
}

/** One word for a POSIX shell. */
function quoted(word: string): string {
  return /^[\w./=:,+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command that solves this map, read as it was here. */
export function suggestSolve(
  name: string,
  { nx, ny, unscaled, coordinateUnits }: Raster,
  options: RasterOptions,
): string {
  const settings = Object.entries(options).map(([key, value]: [string, unknown]) => {
    const plain = typeof value === 'string' && /^[a-z_]/i.test(value);
    return `ice.map.${key}=${plain ? value : JSON.stringify(value)}`;
  });
  const words = [
    name.startsWith('-') ? `./${name}` : name,
    ...['wave.period=20', ...settings, ...(unscaled ? ['ice.map.spacing=METRES'] : [])].flatMap((setting) => [
      '--set',
      setting,
    ]),
  ];
  return [
    `To send a 20 s wave across it${unscaled ? ", with the cells' size for METRES" : ''}:`,
    `  flexwave solve ${words.map(quoted).join(' ')} --out waves.png`,
    'If the values are not thickness, add --set ice.map.kind=freeboard or --set ice.map.kind=draft.',
    ...(Math.max(nx, ny) > WHOLE_MAP_CELLS
      ? [
          `The map is large. To take a part, add --set 'ice.map.crop={"x":[FROM,TO],"y":[FROM,TO]}', in ${coordinateUnits === 'degrees' ? 'degrees' : 'metres'}.`,
        ]
      : []),
  ].join('\n');
}
