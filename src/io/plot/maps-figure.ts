import { boxOf, type Box, type Grid, type Interval } from '../../grid.js';
import { rowsOf } from '../../sweep/order.js';
import type { Layer, Maps, Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';
import { probesOf } from '../write/study-probes.js';
import { captionFrom, figure, inColumns } from './figure.js';
import { layOut, markerCaption, probeMarkers } from './map-layout.js';
import { mapPanel } from './map-panel.js';
import { formatLength, significant, withUnits } from './numbers.js';
import { extent, sizeRange, visibleRange } from './ranges.js';
import { tentResample } from './tent-resample.js';

const MOST_WARNINGS = 4;
/** The most wide maps in one column. */
const MOST_STACKED = 4;

/** A number of the summary in words. Its name's last word tells its unit. */
function summaryItem([name, value]: [string, number]): string {
  const words = name.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
  const unit = words.endsWith('height') ? ' m' : words.endsWith('period') ? ' s' : '';
  if (Number.isNaN(value)) return `${words} unknown`;
  return `${words} ${Number.isInteger(value) ? value : significant(value, 3)}${unit}`;
}

/** A single row or column of nodes is one spacing wide. */
function regionOf(grid: Grid): Box {
  const wide = ([from, to]: Interval): Interval =>
    from < to ? [from, to] : [from - grid.spacing / 2, to + grid.spacing / 2];
  const { x, y } = boxOf(grid);
  return { x: wide(x), y: wide(y) };
}

function titleOf({ description, units, values }: Layer): string {
  const title = withUnits(description, units);
  if (!values.some(Number.isFinite)) return `${title}: no values`;
  const greatest = extent(values)[1];
  return visibleRange(values)[1] > greatest ? `${title}: uniformly ${significant(greatest, 4)}` : title;
}

/** The layers of an ensemble or a sea, a panel each, as an SVG document. */
export function mapsFigure(study: Study, rows: readonly SweepRow[], maps: Maps): string {
  const { grid, layers, summary, warnings } = maps;
  const box = regionOf(grid);
  const { arrangement, size, stretched } = layOut(box);
  const probes = probesOf(study).map(([x, y]) => ({ x, y }));
  const markers = probeMarkers(probes, box);
  const [solved, wanted] = [rows.filter(({ converged }) => converged).length, rowsOf(study).length];
  const panels = layers.map((layer) =>
    mapPanel({
      title: titleOf(layer),
      plane: tentResample({ width: grid.nx, height: grid.ny, values: layer.values }, size),
      scale: { map: 'viridis', range: sizeRange(layer.values) },
      box,
      markers,
    }),
  );
  const squareRows = layers.length > 3 ? 2 : 1;
  return figure({
    heading: maps.title,
    caption: captionFrom([
      `${grid.nx} × ${grid.ny} grid, ${formatLength(grid.spacing)} spacing`,
      markerCaption(markers.length, probes.length),
      layers.some(({ values }) => !values.every(Number.isFinite)) && 'grey has no value',
      stretched && 'axes not to scale',
    ]),
    alert: solved < wanted ? `INCOMPLETE: made from ${solved} of ${wanted} solves` : undefined,
    arrangement: 'row',
    columns: Math.ceil(layers.length / (arrangement === 'row' ? squareRows : MOST_STACKED)),
    panels: inColumns(panels),
    notes: [
      captionFrom(Object.entries(summary).map(summaryItem)),
      ...warnings.slice(0, MOST_WARNINGS).map((warning) => `Warning: ${warning}`),
      warnings.length > MOST_WARNINGS ? `A .nc holds all ${warnings.length} warnings.` : '',
    ],
  });
}
