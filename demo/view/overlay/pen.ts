import { BACKGROUND } from '../colouring.js';
import type { Pixel } from '../geometry.js';

export type Pen = CanvasRenderingContext2D;

export const PAPER = `rgb(${BACKGROUND.join()})`;
export const INK = '#e8eef7';
export const FAINT = '#a3b2c7';
export const RULE = '#5b6b82';

interface Lettering {
  readonly align?: CanvasTextAlign;
  readonly colour?: string;
  readonly size?: number;
  readonly weight?: number;
}

/** Text centred on its line, with a dark rim that keeps it legible over the field. */
export function write(pen: Pen, text: string, [x, y]: Pixel, lettering: Lettering = {}): void {
  const { align = 'center', colour = FAINT, size = 12, weight = 400 } = lettering;
  Object.assign(pen, {
    font: `${weight} ${size}px Lato, system-ui, sans-serif`,
    textAlign: align,
    textBaseline: 'middle',
  });
  Object.assign(pen, { fillStyle: colour, strokeStyle: PAPER, lineWidth: 3 });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

export function trace(pen: Pen, pixels: readonly (Pixel | undefined)[]): void {
  pen.beginPath();
  for (const pixel of pixels) if (pixel) pen.lineTo(...pixel);
}

export function stroke(pen: Pen, colour: string, width: number): void {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.stroke();
}

/** Strokes the path so that it shows on any colour. */
export function strokeRimmed(pen: Pen, colour: string, width: number): void {
  stroke(pen, PAPER, width + 2.5);
  stroke(pen, colour, width);
}

export function line(pen: Pen, ...pixels: (Pixel | undefined)[]): void {
  trace(pen, pixels);
  stroke(pen, RULE, 1);
}

/** Without rounding noise, and with a true minus sign. */
export const numeral = (value: number): string => String(Number(value.toPrecision(10))).replace('-', '−');
