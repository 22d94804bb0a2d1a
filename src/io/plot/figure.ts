import { element, FONT_FAMILY, rectangle, text, textWidth, TYPE } from './svg.js';

const MARGIN = 36;
const HEADER_HEIGHT = 104;
const ALERT_HEIGHT = 52;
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
  readonly panels: readonly Panel[];
  readonly arrangement: 'row' | 'column';
  /** The most panels in a row. */
  readonly columns?: number;
}

function alertBand(alert: string, top: number, width: number): string {
  return (
    rectangle({ left: MARGIN, top, width, height: ALERT_HEIGHT }, { fill: '#b3261e', rx: 6 }) +
    text(alert, MARGIN + 18, top + 35, TYPE.label, { fill: 'white', 'font-weight': 700 })
  );
}

/** A whole SVG document. */
export function figure({ heading, caption, alert, panels, arrangement, columns = Infinity }: Figure): string {
  const headerEnd = MARGIN + HEADER_HEIGHT;
  let [left, top] = [MARGIN, alert ? headerEnd + ALERT_HEIGHT + 14 : headerEnd];
  let right = MARGIN + Math.max(textWidth(heading, TYPE.heading), textWidth(caption, TYPE.label));
  let bottom = top;
  const placed = panels.map((panel, index) => {
    const markup = element('g', { transform: `translate(${left} ${top})` }, panel.markup);
    right = Math.max(right, left + panel.width);
    bottom = Math.max(bottom, top + panel.height);
    if (arrangement === 'row' && (index + 1) % columns !== 0) left += panel.width + GAP.row;
    else [left, top] = [MARGIN, bottom + GAP.column];
    return markup;
  });
  const size = { width: Math.ceil(right + MARGIN), height: Math.ceil(bottom + MARGIN / 2) };
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, 'font-family': `${FONT_FAMILY}, sans-serif` },
    rectangle({ left: 0, top: 0, ...size }, { fill: 'white' }),
    text(heading, MARGIN, MARGIN + 32, TYPE.heading, { 'font-weight': 700 }),
    text(caption, MARGIN, MARGIN + 72, TYPE.label, { fill: '#566070' }),
    alert ? alertBand(alert, headerEnd - 6, right - MARGIN) : '',
    ...placed,
  );
}
