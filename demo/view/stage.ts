import { boxOf } from '../../src/grid.js';
import type { Result } from '../../src/index.js';
import { directionOf, forcingsOf, placeOf } from '../model/scene.js';
import type { Camera } from './camera.js';
import { modeOf } from './colouring.js';
import { buildLayer, type Layer } from './field/layer.js';
import { runInSlices } from './field/steps.js';
import { isSameRegion, sizeOf, type Pixel, type Rect } from './geometry.js';
import { MapCamera } from './map-camera.js';
import { OrbitCamera } from './orbit-camera.js';
import { QUANTITIES, type QuantityName } from './quantities.js';
import type { Picture, Sheet } from './renderer.js';
import { DEFAULT_DISPLAY, type Overlays, type Point } from './types.js';

/** Narrower than this, the colour bar lies below the picture. */
const NARROW = 560;
/** At an exaggeration of 1, the highest crests have this slope, unless they would pass a share of the sheet's length. */
const CREST_SLOPE = 0.8;
const CREST_SHARE = 0.035;

/** Everything that decides what is on screen. */
export class Stage {
  result?: Result;
  display = DEFAULT_DISPLAY;
  overlays: Overlays = { probes: [], brushSigma: 0 };
  canDrawSheet = true;
  bounds: Rect = { left: 0, top: 0, width: 1, height: 1 };
  cursor?: { readonly pixel: Pixel; readonly keyboard: boolean };
  /** The stroke in progress. */
  stroke?: Point[];
  /** The forcing, from the start of a drag until the page or a result replaces it. */
  dragged?: Overlays['forcing'];
  readonly map = new MapCamera();
  private readonly orbit = new OrbitCamera();
  private layers = new Map<string, Layer>();

  get showsSheet(): boolean {
    return this.canDrawSheet && this.display.view === 'sheet';
  }

  get camera(): Camera {
    return this.showsSheet ? this.orbit : this.map;
  }

  get narrow(): boolean {
    return this.bounds.width < NARROW;
  }

  get moving(): boolean {
    return (
      this.result !== undefined &&
      this.display.playing &&
      (this.showsSheet || modeOf(this.display) === 'real')
    );
  }

  get forcing(): NonNullable<Overlays['forcing']> {
    const given = this.dragged ?? this.overlays.forcing;
    if (given || !this.result) return given ?? { direction: 0 };
    const [solved] = forcingsOf(this.result.problem);
    const place = placeOf(solved);
    return place ? { x: place[0], y: place[1] } : { direction: directionOf(solved) };
  }

  setResult(result: Result): void {
    const region = boxOf(result.fields.grid);
    if (!isSameRegion(region, this.map.region)) this.resetCameras();
    this.map.region = this.orbit.region = region;
    this.result = result;
    this.layers = new Map();
  }

  setSize(width: number, height: number): void {
    this.bounds = this.orbit.frame = {
      left: 0,
      top: 0,
      width: Math.max(1, width),
      height: Math.max(1, height),
    };
    const [left, top, right, bottom] = this.narrow ? [50, 36, 14, 88] : [68, 44, 96, 50];
    this.map.frame = {
      left,
      top,
      width: Math.max(1, width - left - right),
      height: Math.max(1, height - top - bottom),
    };
  }

  resetCameras(): void {
    this.map.reset();
    this.orbit.reset();
  }

  /** Builds the layers that the picture needs, starting again if the result or the display changes meanwhile. */
  async picture(phase: number, pixelRatio: number): Promise<Picture | undefined> {
    const { result, display } = this;
    if (!result) return undefined;
    const layer = await this.layer(result, display.quantity);
    const elevation = this.showsSheet ? await this.layer(result, 'elevation') : undefined;
    if (result !== this.result || display !== this.display) return this.picture(phase, pixelRatio);
    const common = { layer, mode: modeOf(display), phase, pixelRatio };
    if (!elevation) return { ...common, ...this.map.visible };
    return { ...common, rect: this.bounds, box: this.orbit.region, sheet: this.sheet(result, elevation) };
  }

  private sheet(result: Result, elevation: Layer): Sheet {
    const [wavenumber, top] = [result.wavenumber[0], elevation.range[1]];
    const legible = Math.min(CREST_SLOPE / wavenumber, CREST_SHARE * sizeOf(this.orbit.region));
    const factor = Number(((this.display.exaggeration * legible) / top).toPrecision(2));
    return { camera: this.orbit, elevation, wavelength: (2 * Math.PI) / wavenumber, relief: factor * top };
  }

  private async layer(result: Result, name: QuantityName): Promise<Layer> {
    const { layers } = this;
    const scattered = this.display.field === 'scattered' && QUANTITIES[name].hasScatteredPart;
    const key = `${name} ${scattered}`;
    const layer =
      layers.get(key) ??
      (await runInSlices(buildLayer(QUANTITIES[name].samples(result, scattered), result.fields.grid)));
    // Only the two last used are kept: one for the colours and one for the sheet's shape.
    layers.delete(key);
    layers.set(key, layer);
    for (const old of [...layers.keys()].slice(0, -2)) layers.delete(old);
    return layer;
  }
}
