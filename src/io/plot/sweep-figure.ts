import { rowCount } from '../../sweep/axes.js';
import type { Study } from '../../sweep/study.js';
import type { SweepRow } from '../../sweep/types.js';
import { probesOf } from '../write/study-probes.js';
import { CURVE_COLOURS } from './curve-panel.js';
import { captionFrom, figure, type Figure, inColumns } from './figure.js';
import { legend } from './legend.js';
import { significant } from './numbers.js';
import { extent } from './ranges.js';
import { sweepCells } from './sweep-cells.js';
import { sweepCurves } from './sweep-curves.js';
import { MAGNITUDES, magnitudesOf, type ShownKey, type Slice, sliceOf } from './sweep-slice.js';

/** The width of a frame that stands alone in its row, and of one that does not. */
const WIDTH = { alone: 1500, beside: 740 } as const;
/** With two keys, each probe takes two panels. */
const MOST_PANELLED_PROBES = 3;
/** A second key with more values than this gives colour maps. */
const MOST_IN_FAMILY = 6;
/** Points whose estimated error passes this earn the figure a red band. */
const WORST_ERROR = 0.1;
const UNITS = 'magnitude (m²/s)';

interface ShownProbe {
  readonly index: number;
  readonly label: string;
}

type Body = Pick<Figure, 'panels' | 'legend' | 'columns' | 'notes'>;

const signed = (text: string): string => text.replace(/^-/, '−');

/** At most `most`, spread evenly through the list. A coordinate that is varied is named, not given. */
function shownProbes(study: Study, most: number): ShownProbe[] {
  const probes = probesOf(study);
  const count = Math.min(most, probes.length);
  return Array.from({ length: count }, (_, k) => {
    const index = Math.round((k * (probes.length - 1)) / Math.max(1, count - 1));
    const place = probes[index].map((metres, axis) =>
      study.axes.some(({ key, values }) => key === `probes.${index}.${axis}` && values.length > 1)
        ? 'xyz'[axis]
        : signed(significant(metres ?? 0, 8)),
    );
    return { index, label: `probe ${index} at (${place.join(', ')}) m` };
  });
}

/** With the fewest digits, from four, that tell them apart. */
function valueLabels({ values, discrete }: ShownKey): string[] {
  for (let digits = discrete ? 17 : 4; ; digits++) {
    const labels = values.map((value) => signed(significant(value, digits)));
    if (new Set(labels).size === values.length) return labels;
  }
}

function curvePerProbe(slice: Slice, probes: readonly ShownProbe[]): Body {
  const sets = MAGNITUDES.map((magnitude) => ({
    title: `${magnitude.name} potential, ${UNITS}`,
    curves: probes.map(({ index }) => ({ values: magnitudesOf(slice.rows[0], index, magnitude) })),
  }));
  const labels = probes.map(({ label }) => label);
  return {
    legend: legend(labels, WIDTH.alone, slice.first.discrete),
    panels: sweepCurves(slice, sets, 1, WIDTH.alone),
    columns: 1,
  };
}

function curvePerValue(slice: Slice, second: ShownKey, probes: readonly ShownProbe[]): Body {
  const sets = MAGNITUDES.flatMap((magnitude) =>
    probes.map(({ index, label }) => ({
      title: `${magnitude.name}, ${label}`,
      curves: slice.rows.map((line) => ({ values: magnitudesOf(line, index, magnitude) })),
    })),
  );
  const columns = probes.length;
  return {
    legend: legend(valueLabels(second), WIDTH.alone, slice.first.discrete, `${second.title}:`),
    panels: sweepCurves(slice, sets, columns, columns > 1 ? WIDTH.beside : WIDTH.alone),
    columns,
  };
}

function cellPerRow(slice: Slice, second: ShownKey, probes: readonly ShownProbe[]): Body {
  const maps = probes.flatMap(({ index, label }) =>
    MAGNITUDES.map((magnitude) => ({
      title: `${magnitude.name}, ${label}`,
      magnitudes: slice.rows.map((line) => magnitudesOf(line, index, magnitude)),
    })),
  );
  const { panels, merged } = sweepCells({ ...slice, second }, maps);
  const gaps = slice.rows.some((line) => line.some((row) => !row?.converged));
  const notes = [
    'Each solve fills a cell that reaches halfway to its neighbours.',
    merged ? 'A pixel that holds several cells shows the greatest.' : '',
    gaps ? 'Grey cells have no answer.' : '',
  ];
  return { panels: inColumns(panels), columns: MAGNITUDES.length, notes: [notes.filter(Boolean).join(' ')] };
}

/** Counts the rows that are shown, out of all that the sweep has. */
function captionOf({ rows }: Slice, total: number): string {
  const cells = rows.flat();
  const solved = cells.filter((row) => row !== undefined);
  const good = solved.filter(({ converged }) => converged);
  const warned = good.filter(({ warnings }) => warnings.length > 0).length;
  const error = extent(good.map(({ errorEstimate = 0 }) => errorEstimate))[1];
  return captionFrom([
    cells.length < total ? `${cells.length} of ${total} solves` : `${total} solve${total > 1 ? 's' : ''}`,
    solved.length < cells.length && `${cells.length - solved.length} not yet solved`,
    good.length < solved.length && `${solved.length - good.length} failed, marked ×`,
    warned > 0 && `${warned} with warnings`,
    error > 0 && `estimated error up to ${error.toExponential(0)}`,
  ]);
}

function alertOf({ rows }: Slice): string | undefined {
  const { length } = rows.flat().filter((row) => row?.converged && (row.errorEstimate ?? 0) > WORST_ERROR);
  if (length === 0) return undefined;
  return `INACCURATE: the estimated error is over ${100 * WORST_ERROR}% in ${length} of these solves`;
}

/** The total and the scattered potential at a sweep's probes, against one or two keys, as an SVG document. */
export function sweepFigure(study: Study, rows: readonly SweepRow[]): string {
  const slice = sliceOf(study, rows);
  const { first, second, held } = slice;
  const probes = shownProbes(study, second ? MOST_PANELLED_PROBES : CURVE_COLOURS.length);
  const body = second
    ? (second.values.length > MOST_IN_FAMILY ? cellPerRow : curvePerValue)(slice, second, probes)
    : curvePerProbe(slice, probes);
  const { length } = probesOf(study);
  const holds = held.map(({ key, values }) => {
    const others = values.length > 1 ? `, the first of its ${values.length} values` : '';
    return `Shown at ${key} = ${values[0]}${others}.`;
  });
  return figure({
    ...body,
    heading: second
      ? `Potential, ${UNITS}, against ${first.name} and ${second.name}`
      : `Potential at the probes against ${first.name}`,
    caption: captionOf(slice, rowCount(study.axes)),
    alert: alertOf(slice),
    arrangement: 'row',
    notes: [
      ...(body.notes ?? []),
      ...holds,
      probes.length < length
        ? `Only ${probes.length} of the ${length} probes are shown. A .csv or .nc holds them all.`
        : '',
    ],
  });
}
