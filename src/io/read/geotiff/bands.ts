import { InputError } from '../../../errors.js';
import type { RasterOptions } from '../../raster.js';
import type { Directory } from './directory.js';

const MOST_BANDS_LISTED = 30;
const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', quot: '"', amp: '&' };

/** A value is `offset + scale · stored`. */
export interface Band {
  /** From 0. */
  readonly index: number;
  readonly name: string;
  readonly units?: string;
  readonly scale: number;
  readonly offset: number;
}

function unescapeXml(text: string): string {
  return text.replace(/&(lt|gt|quot|amp);/g, (_, name: string) => ENTITIES[name]);
}

/** GDAL describes bands in a flat list of `<Item sample="0" role="scale">0.5</Item>`, and escapes the text twice. */
export function bandsOf(directory: Directory, count: number): Band[] {
  const items = new Map<string, string>();
  for (const [, attributes, text] of directory.text('GDAL_METADATA').matchAll(/<Item\s([^<>]*)>([^<]*)</g)) {
    const [sample, role] = [/sample="(\d+)"/, /role="(\w+)"/].map((pattern) => pattern.exec(attributes)?.[1]);
    items.set(`${role} ${sample}`, unescapeXml(unescapeXml(text)));
  }
  return Array.from({ length: count }, (_, index) => ({
    index,
    name: items.get(`description ${index}`) ?? `band ${index + 1}`,
    units: items.get(`unittype ${index}`),
    scale: Number(items.get(`scale ${index}`) ?? 1),
    offset: Number(items.get(`offset ${index}`) ?? 0),
  }));
}

/** By name or GDAL's number (from 1), or by index (from 0). Otherwise the only band, or the thickness. */
export function chooseBand(file: string, bands: readonly Band[], { variable, index }: RasterOptions): Band {
  const names = bands
    .slice(0, MOST_BANDS_LISTED)
    .map(({ name }) => name)
    .join(', ');
  let chosen = bands;
  if (variable !== undefined) {
    chosen = bands.filter(({ name }) => name === variable);
    if (chosen.length === 0)
      chosen = bands.filter((band) => variable.replace(/^band ?/i, '') === `${band.index + 1}`);
    if (chosen.length === 0)
      throw new InputError(`${file} has no band named "${variable}". Its bands are: ${names}.`);
  }
  if (index !== undefined) {
    chosen = chosen.filter((band) => String(band.index) === String(index));
    if (chosen.length === 0)
      throw new InputError(
        `${file} has no ${variable === undefined ? 'band' : `band "${variable}"`} at index ${String(index)}. From index 0, its bands are: ${names}.`,
      );
  }
  if (chosen.length > 1) chosen = chosen.filter(({ name }) => name.toLowerCase() === 'thickness');
  if (chosen.length === 1) return chosen[0];
  throw new InputError(
    `${file} has ${bands.length} bands. Set ice.map.index (from 0), or ice.map.variable to one of: ${names}.`,
  );
}
