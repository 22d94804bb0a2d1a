import { ALERT_COLOUR, element, FAINT_INK, FONT_FAMILY, rectangle, text, textWidth, TYPE } from './svg.js';

const MARGIN = 36;
const HEADER_HEIGHT = 104;
const ALERT_HEIGHT = 52;
const NOTE_HEIGHT = 30;
/** The mean width of a character of prose, as a share of the font's size, with some to spare. */
const PROSE_WIDTH = 0.5;
const GAP = { row: 36, column: 8 } as const;

/** SVG markup that fills a rectangle whose top left is the origin. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

export interface Figure {
  readonly heading: string;
  readonly caption: string;
  /** Shown on a red band, for a figure that should not be trusted. */
  readonly alert?: string;
  /** Above the panels. */
  readonly legend?: Panel;
  readonly panels: readonly Panel[];
  /** Sentences under the panels. */
  readonly notes?: readonly string[];
  readonly arrangement: 'row' | 'column';
  /** The most panels in a row. */
  readonly columns?: number;
}

function alertBand(alert: string, top: number, width: number): string {
  return (
    rectangle({ left: MARGIN, top, width, height: ALERT_HEIGHT }, { fill: ALERT_COLOUR, rx: 6 }) +
    text(alert, MARGIN + 18, top + 35, TYPE.label, { fill: 'white', 'font-weight': 700 })
  );
}

/** The parts that are not false or empty, as one line. */
export const captionFrom = (parts: readonly unknown[]): string => parts.filter(Boolean).join('  ·  ');

/** The panels at one width, so that their columns line up. */
export function inColumns(panels: readonly Panel[]): Panel[] {
  const width = Math.max(...panels.map((panel) => panel.width));
  return panels.map((panel) => ({ ...panel, width }));
}

function wrap(note: string, width: number): string[] {
  const most = Math.floor(width / (PROSE_WIDTH * TYPE.tick));
  return note.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'g')) ?? [];
}

/** A whole SVG document. */
export function figure(parts: Figure): string {
  const { heading, caption, alert, legend, panels, notes = [], arrangement, columns = Infinity } = parts;
  const headerEnd = MARGIN + HEADER_HEIGHT;
  let [left, top] = [MARGIN, alert ? headerEnd + ALERT_HEIGHT + 14 : headerEnd];
  let right = MARGIN + Math.max(textWidth(heading, TYPE.heading), textWidth(caption, TYPE.label));
  let bottom = top;
  const place = (panel: Panel, endsRow: boolean): string => {
    const markup = element('g', { transform: `translate(${left} ${top})` }, panel.markup);
    right = Math.max(right, left + panel.width);
    bottom = Math.max(bottom, top + panel.height);
    if (endsRow) [left, top] = [MARGIN, bottom + GAP.column];
    else left += panel.width + GAP.row;
    return markup;
  };
  const placed = [
    legend ? place(legend, true) : '',
    ...panels.map((panel, index) => place(panel, arrangement === 'column' || (index + 1) % columns === 0)),
  ];
  for (const line of notes.flatMap((note) => wrap(note, right - MARGIN)))
    placed.push(text(line, MARGIN, (bottom += NOTE_HEIGHT) - 6, TYPE.tick, { fill: FAINT_INK }));
  const size = { width: Math.ceil(right + MARGIN), height: Math.ceil(bottom + MARGIN / 2) };
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, 'font-family': `${FONT_FAMILY}, sans-serif` },
    rectangle({ left: 0, top: 0, ...size }, { fill: 'white' }),
    text(heading, MARGIN, MARGIN + 32, TYPE.heading, { 'font-weight': 700 }),
    text(caption, MARGIN, MARGIN + 72, TYPE.label, { fill: FAINT_INK }),
    alert ? alertBand(alert, headerEnd - 6, right - MARGIN) : '',
    ...placed,
  );
}
