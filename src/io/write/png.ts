import type { Result } from '../../result.js';
import { type PlotAssets, rasterise } from '../plot/rasterise.js';
import { resultFigure } from '../plot/result-figure.js';

/** A picture of the thickness and the wave field. */
export function encodePng(result: Result, assets: PlotAssets): Promise<Uint8Array> {
  return rasterise(resultFigure(result), assets);
}
