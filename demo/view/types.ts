import type { ComplexPair, Result } from '../../src/index.js';
import type { QuantityName } from './quantities.js';

export type { QuantityName };
/** In metres. */
export type Point = readonly [x: number, y: number];
export type ViewName = 'map' | 'sheet';
export type Part = 'real' | 'magnitude' | 'phase';
/** What a drag does. `pan` also orbits the sheet, and pins on a click. `source` moves a load or turns a wave. */
export type Tool = 'pan' | 'ridge' | 'groove' | 'damp' | 'source';
export type BrushTool = Exclude<Tool, 'pan' | 'source'>;

export const isBrush = (tool: Tool): tool is BrushTool => tool !== 'pan' && tool !== 'source';

export interface Display {
  readonly view: ViewName;
  readonly quantity: QuantityName;
  readonly field: 'total' | 'scattered';
  readonly part: Part;
  readonly playing: boolean;
  /** Scales the sheet's relief; 1 is a legible height. The picture states the true factor. */
  readonly exaggeration: number;
  readonly tool: Tool;
}

export const DEFAULT_DISPLAY: Display = {
  view: 'map',
  quantity: 'elevation',
  field: 'total',
  part: 'real',
  playing: true,
  exaggeration: 1,
  tool: 'pan',
};

export interface Overlays {
  /** Numbered from 1 in the picture. */
  readonly probes: readonly Point[];
  /** A load's place, or a plane wave's direction in degrees. Default: that of the result on show. */
  readonly forcing?: { readonly x: number; readonly y: number } | { readonly direction: number };
  /** The brush's σ, in m. */
  readonly brushSigma: number;
}

/** The fields at a point, interpolated for display. */
export interface Reading {
  readonly x: number;
  readonly y: number;
  /** Total or scattered, as displayed. Thickness has no imaginary part. */
  readonly values: Readonly<Record<QuantityName, ComplexPair>>;
  /** The place and the displayed quantity, with units. */
  readonly text: string;
}

export interface ViewerEvents {
  /** Undefined once the pointer leaves the grid. */
  hover?(reading: Reading | undefined): void;
  pin?(point: Point): void;
  /** A finished stroke, of two points or more. */
  stroke?(points: readonly Point[], tool: BrushTool): void;
  /** At the end of a drag. */
  moveSource?(point: Point): void;
  /** At the end of a drag, in degrees anticlockwise from +x. */
  turnWave?(direction: number): void;
  /** A sentence for the user, when the device is lost or the renderer changes. */
  notice?(message: string): void;
}

export interface Viewer {
  /** `canvas` draws the map alone, whatever `view` says. */
  readonly renderer: 'webgpu' | 'canvas';
  /** Held on the device by the views. */
  readonly deviceBytes: number;
  /** Resolves once the result is on screen, or overtaken. The camera stays unless the region is another. */
  show(result: Result): Promise<void>;
  setDisplay(changes: Partial<Display>): void;
  setOverlays(changes: Partial<Overlays>): void;
  /** While a solve runs, an animation on the CPU slows down to leave it the cores. */
  setBusy(busy: boolean): void;
  resetView(): void;
  /** A PNG of the view, with its axes and colour bar. */
  snapshot(): Promise<Blob>;
  dispose(): void;
}
