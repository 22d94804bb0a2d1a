// What every figure of maps shares: their size, and the probes on them.
import type { Box, Interval } from '../../grid.js';
import type { Figure } from './figure.js';
import type { Marker } from './map-panel.js';
import type { Size } from './resample.js';

/** Regions wider than this, over their height, are stacked. */
const STACKING_ASPECT = 2;
/** The most pixels that one map may take. */
const ROOM = { row: { width: 660, height: 900 }, column: { width: 1400, height: 440 } } as const;
/** A sliver of a region is stretched to this many pixels. */
const LEAST_SIDE = 130;

export function layOut({ x, y }: Box): {
  arrangement: Figure['arrangement'];
  size: Size;
  stretched: boolean;
} {
  const aspect = (x[1] - x[0]) / (y[1] - y[0]);
  const arrangement = aspect > STACKING_ASPECT ? 'column' : 'row';
  const room = ROOM[arrangement];
  const width = Math.min(room.width, room.height * aspect);
  const height = width / aspect;
  const side = (pixels: number): number => Math.max(LEAST_SIDE, Math.round(pixels));
  const stretched = Math.min(width, height) < LEAST_SIDE;
  return { arrangement, size: { width: side(width), height: side(height) }, stretched };
}

/** Those inside the box, numbered. */
export function probeMarkers(probes: readonly { x: number; y: number }[], box: Box): Marker[] {
  const within = (value: number, [from, to]: Interval): boolean => value >= from && value <= to;
  return probes
    .map(({ x, y }, index) => ({ x, y, label: String(index) }))
    .filter(({ x, y }) => within(x, box.x) && within(y, box.y));
}

/** For the caption. Empty where there are no probes. */
export function markerCaption(marked: number, probes: number): string {
  if (probes === 0) return '';
  return marked === probes ? 'dots mark probes' : `${marked} of ${probes} probes in view`;
}
