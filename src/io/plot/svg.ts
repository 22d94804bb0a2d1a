export const FONT_FAMILY = 'Lato';
export const INK = '#1c2430';
/** Font sizes, in pixels. */
export const TYPE = { heading: 38, title: 27, label: 24, tick: 21 } as const;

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

/** A line of text whose baseline starts at (x, y), unless `text-anchor` says otherwise. */
export function text(content: string, x: number, y: number, size: number, style: Attributes = {}): string {
  return element('text', { x, y, 'font-size': size, fill: INK, ...style }, escapeXml(content));
}

/** A generous estimate of a line's width, in pixels. A digit takes 0.58 of the size. */
export function textWidth(content: string, size: number): number {
  return 0.58 * size * content.length;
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
