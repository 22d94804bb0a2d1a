export const FONT_FAMILY = 'Lato';
export const INK = '#1c2430';
export const FAINT_INK = '#566070';
export const ALERT_COLOUR = '#b3261e';
/** Font sizes, in pixels. */
export const TYPE = { heading: 38, title: 27, label: 24, tick: 21 } as const;

/** The room that `panelTitle` takes above a frame. */
export const TITLE_HEIGHT = 46;

/** In pixels, from the top left. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Attributes = Readonly<Record<string, string | number>>;

/** Text as XML character data. Characters that XML forbids become U+FFFD. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `children` are markup; attribute values are escaped. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeXml(value)}"`,
  );
  return `<${name}${pairs.join('')}>${children.join('')}</${name}>`;
}

const GREEK: Readonly<Record<string, string>> = {
  α: 'alpha',
  β: 'beta',
  γ: 'gamma',
  η: 'eta',
  σ: 'sigma',
  φ: 'phi',
  ω: 'omega',
};

/** Stands in for the signs that the font lacks. */
function inLatin(markup: string): string {
  return markup
    .replaceAll('⁴', element('tspan', { 'font-size': '60%', 'baseline-shift': '65%' }, '4'))
    .replace(/[α-ω]/g, (letter) => GREEK[letter] ?? letter);
}

/** A line of text whose baseline starts at (x, y), unless `text-anchor` says otherwise. */
export function text(content: string, x: number, y: number, size: number, style: Attributes = {}): string {
  return element('text', { x, y, 'font-size': size, fill: INK, ...style }, inLatin(escapeXml(content)));
}

/** A generous estimate of a line's width, in pixels. A digit takes 0.58 of the size. */
export function textWidth(content: string, size: number): number {
  return 0.58 * size * content.length;
}

export function panelTitle(title: string, { left, top }: Frame): string {
  return text(title, left, top - 16, TYPE.title, { 'font-weight': 700 });
}

/** The mark of a solve that failed. Its light edge shows on any colour. */
export function cross(x: number, y: number): string {
  const d = `M${(x - 6).toFixed(1)} ${(y - 6).toFixed(1)}l12 12m0 -12l-12 12`;
  return (
    element('path', { d, stroke: 'white', 'stroke-width': 5, 'stroke-linecap': 'square' }) +
    element('path', { d, stroke: ALERT_COLOUR, 'stroke-width': 3 })
  );
}

export function line(x1: number, y1: number, x2: number, y2: number): string {
  return element('line', { x1, y1, x2, y2, stroke: INK, 'stroke-width': 1.5 });
}

export function rectangle({ left, top, width, height }: Frame, style: Attributes): string {
  return element('rect', { x: left, y: top, width, height, ...style });
}

export function outline(frame: Frame): string {
  return rectangle(frame, { fill: 'none', stroke: INK, 'stroke-width': 1.5 });
}
