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

const wordsOf = (name: string): string => name.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();

/** A single row or column of nodes is one spacing wide. */
function regionOf(grid: Grid): Box {
  const wide = ([from, to]: Interval): Interval =>
    from < to ? [from, to] : [from - grid.spacing / 2, to + grid.spacing / 2];
  const { x, y } = boxOf(grid);
  return { x: wide(x), y: wide(y) };
}

function titleOf({ name, units, values }: Layer): string {
  const words = wordsOf(name).replace(/\brms\b/, 'RMS');
  const title = withUnits(words[0].toUpperCase() + words.slice(1), units);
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
  const figures = Object.entries(summary).map(
    ([name, value]) => `${wordsOf(name)} ${Number.isInteger(value) ? value : significant(value, 4)}`,
  );
  return figure({
    heading: maps.title,
    caption: captionFrom([
      `${grid.nx} × ${grid.ny} grid, ${formatLength(grid.spacing)} spacing`,
      markerCaption(markers.length, probes.length),
      layers.some(({ values }) => !values.every(Number.isFinite)) && 'grey has no value',
      stretched && 'axes not to scale',
    ]),
    alert: solved < wanted ? `INCOMPLETE: made from ${solved} of ${wanted} solves` : undefined,
    arrangement,
    columns: layers.length === 4 ? 2 : 3,
    panels: inColumns(panels),
    notes: [
      captionFrom(figures),
      ...warnings.slice(0, MOST_WARNINGS).map((warning) => `Warning: ${warning}`),
      warnings.length > MOST_WARNINGS ? `A .nc holds all ${warnings.length} warnings.` : '',
    ],
  });
}
