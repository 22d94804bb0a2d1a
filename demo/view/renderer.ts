import type { Box } from '../../src/grid.js';
import type { Mode } from './colouring.js';
import type { Layer } from './field/layer.js';
import type { Rect } from './geometry.js';
import type { OrbitCamera } from './orbit-camera.js';

export interface Sheet {
  readonly camera: OrbitCamera;
  readonly elevation: Layer;
  /** In m. */
  readonly wavelength: number;
  /** The drawn height of the top of the elevation's range, in m. */
  readonly relief: number;
}

/** One picture of the field, without its annotations. */
export interface Picture {
  /** Where it goes in the container. */
  readonly rect: Rect;
  readonly pixelRatio: number;
  /** The part of the surface that it shows. */
  readonly box: Box;
  readonly layer: Layer;
  readonly mode: Mode;
  /** ωt, in radians. */
  readonly phase: number;
  readonly sheet?: Sheet;
}

export interface Renderer {
  readonly kind: 'webgpu' | 'canvas';
  readonly canvas: HTMLCanvasElement;
  /** Whether drawing takes its time from the CPU. */
  readonly software: boolean;
  readonly deviceBytes: number;
  /** Does the slow work that `draw` needs, in short tasks. */
  prepare(picture: Picture): Promise<void>;
  /** The canvas can be copied at once, within the same task. Resolves when the drawing has finished. */
  draw(picture: Picture): Promise<void>;
  dispose(): void;
}

export function pixelSize(
  { rect, pixelRatio }: Picture,
  limit = Infinity,
): { width: number; height: number } {
  const scale = Math.min(pixelRatio, limit / Math.max(rect.width, rect.height));
  return {
    width: Math.max(1, Math.round(rect.width * scale)),
    height: Math.max(1, Math.round(rect.height * scale)),
  };
}

/** Setting a canvas's size reallocates it, even where the size is the same. */
export function resize(
  canvas: HTMLCanvasElement,
  { width, height }: { width: number; height: number },
): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

export function context2d(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  // This keeps the canvas on the CPU, where it neither waits for the solver's GPU nor is lost with it.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser gave no 2-D canvas.');
  return context;
}
