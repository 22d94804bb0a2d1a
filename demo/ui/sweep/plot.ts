import type { SweepRow } from '../../../src/index.js';
import { significant } from '../../../src/io/plot/numbers.js';
import { magnitudeOf, WAVE_UNITS } from '../../model/index.js';
import { byId, html, svg } from '../dom.js';
import { probeTag } from '../probe-table.js';
import { drawChart, type Chart, type Drawing } from './chart.js';

/** In rows. */
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

function readingOf({ curve, lines, field }: Chart, row: SweepRow): HTMLElement[] {
  const { symbol, unit } = WAVE_UNITS[curve.key];
  const wave = html('strong', {}, `${symbol} ${significant(curve.values[row.index], 6)} ${unit}`);
  if (!row.converged) return [wave, html('span', { class: 'failed' }, row.failure ?? 'Not converged.')];
  return [
    wave,
    ...lines.map(({ probe, column }) =>
      html('span', {}, probeTag(probe), ` ${significant(magnitudeOf(row.probes[column], field), 4)}`),
    ),
    html('small', {}, `error estimate ${row.errorEstimate?.toExponential(1)}`),
    ...row.warnings.map((warning) => html('span', { class: 'warned' }, warning)),
  ];
}

/** The chart on the page, with a cursor that the pointer or the keys move from row to row. */
export class Plot {
  private readonly root = byId('sweep-plot');
  private readonly cursorLayer = svg('g', {});
  private chart?: Chart;
  private drawing?: Drawing;
  /** Whether the rows can be read and chosen. */
  private live = false;
  private cursor?: number;
  private frame?: number;

  constructor(choose: (index: number) => void) {
    const { root } = this;
    const pick = (index: number | undefined): void => {
      if (index !== undefined) choose(index);
    };
    new ResizeObserver(() => this.draw()).observe(root);
    root.addEventListener('pointermove', (event) => this.point(this.nearest(event)));
    root.addEventListener('pointerleave', () => this.point(undefined));
    root.addEventListener('blur', () => this.point(undefined));
    root.addEventListener('click', (event) => pick(this.nearest(event)));
    root.addEventListener('keydown', (event) => {
      const [step, last, at] = [KEY_STEPS[event.key], this.rows.length - 1, this.reading?.index];
      if (last < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
      if (step) this.point(Math.max(0, Math.min(last, (at ?? -1) + step)));
      else if (event.key === 'Enter' || event.key === ' ') pick(at);
      else return;
      event.preventDefault();
    });
  }

  /** Draws at the next frame, however many rows come before it. */
  show(chart: Chart, live: boolean): void {
    [this.chart, this.live] = [chart, live];
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
  }

  private get rows(): readonly SweepRow[] {
    return (this.live && this.chart?.curve.rows) || [];
  }

  /** The row under the cursor, or else that of the wave on the picture. */
  private get reading(): SweepRow | undefined {
    return this.rows[this.cursor ?? this.chart?.curve.values.indexOf(this.chart.shown) ?? -1];
  }

  private nearest({ clientX }: MouseEvent): number | undefined {
    const { chart, drawing, rows } = this;
    if (!chart || !drawing || rows.length === 0) return undefined;
    const wave = drawing.x.invert(clientX - this.root.getBoundingClientRect().left);
    const gaps = rows.map(({ index }) => Math.abs(chart.curve.values[index] - wave));
    return gaps.indexOf(Math.min(...gaps));
  }

  private draw(): void {
    const { clientWidth, clientHeight } = this.root;
    if (!this.chart || clientWidth === 0) return;
    const host = byId<SVGElement>('sweep-curve');
    this.drawing = drawChart(host, this.chart, clientWidth, clientHeight);
    host.append(this.cursorLayer);
    this.point(this.cursor);
  }

  private point(cursor: number | undefined): void {
    this.cursor = cursor;
    const { root, chart, drawing, rows, reading } = this;
    const parts = chart && reading ? readingOf(chart, reading) : [];
    byId('sweep-readout').replaceChildren(...parts);
    this.cursorLayer.replaceChildren(...(drawing && reading ? drawing.cursorAt(reading) : []));
    root.ariaDisabled = String(rows.length === 0);
    root.ariaValueMax = String(Math.max(0, rows.length - 1));
    root.ariaValueNow = String(reading?.index ?? 0);
    root.ariaValueText = parts.map(({ textContent }) => textContent).join(', ') || 'No wave chosen';
  }
}
