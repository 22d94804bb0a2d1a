import { InputError } from '../../errors.js';
import type { Grid } from '../../grid.js';
import { KEY, TAG, type GeoKeys } from '../geokeys.js';
import type { Contents } from './blocks.js';
import { geoKeysFor } from './geotiff-keys.js';
import { FORMAT_VERSION, splitComplex, type Variable } from './variables.js';

type Tag = readonly [id: number, value: Uint8Array | Uint16Array | Uint32Array | Float64Array];

/** TIFF's types ASCII, SHORT, LONG and DOUBLE, by their size in bytes. */
const TYPES: Readonly<Record<number, number>> = { 1: 2, 2: 3, 4: 4, 8: 12 };
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
const MOST_BYTES = 2 ** 32 - 1;

const ascii = (text: string): Uint8Array => new TextEncoder().encode(`${text}\0`);
const escapeXml = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** GDAL unescapes an item's text twice. */
function gdalMetadata({ record, projection }: Contents, variables: readonly Variable[]): string {
  const item = (attributes: string, text: string): string =>
    `<Item ${attributes}>${escapeXml(escapeXml(text))}</Item>`;
  const texts = {
    ...record,
    flexwave_format: `${FORMAT_VERSION}`,
    ...(projection && { projection: JSON.stringify(projection) }),
  };
  const items = [
    ...Object.entries(texts).map(([name, text]) => item(`name="${name}"`, text)),
    ...variables.flatMap(({ name, units, description }, band) => [
      item(`name="DESCRIPTION" sample="${band}" role="description"`, name),
      item(`name="UNITTYPE" sample="${band}" role="unittype"`, units),
      item(`name="long_name" sample="${band}"`, description),
    ]),
  ];
  return `<GDALMetadata>${items.join('\n')}</GDALMetadata>`;
}

/** Axes and a method's parameters are doubles. The other numbers are codes. */
function isMeasure(id: number): boolean {
  return id > KEY.linearUnits || (id >= KEY.semiMajorAxis && id <= KEY.inverseFlattening);
}

function geoKeyTags(keys: GeoKeys): Tag[] {
  if (keys.size === 0) return [];
  const entries = [1, 1, 0, keys.size];
  const doubles: number[] = [];
  let text = '';
  for (const [id, value] of [...keys].sort(([a], [b]) => a - b)) {
    if (typeof value === 'string') {
      entries.push(id, TAG.geoText, ascii(value).length, ascii(text).length - 1);
      text += `${value}|`;
    } else if (isMeasure(id)) entries.push(id, TAG.geoDoubles, 1, doubles.push(value) - 1);
    else entries.push(id, 0, 1, value);
  }
  const tags: Tag[] = [[TAG.geoKeys, Uint16Array.from(entries)]];
  if (doubles.length > 0) tags.push([TAG.geoDoubles, Float64Array.from(doubles)]);
  if (text) tags.push([TAG.geoText, ascii(text)]);
  return tags;
}

/** In ascending order. Each band is a plane of strips, a row each, straight after the header. */
function tagsOf(contents: Contents, grid: Grid, variables: readonly Variable[]): Tag[] {
  const { nx, ny, x0, y0, spacing } = grid;
  const bands = variables.length;
  const gaps = variables.some(({ attributes }) => attributes?._FillValue !== undefined);
  const tags: Tag[] = [
    [256, Uint32Array.of(nx)], // ImageWidth
    [257, Uint32Array.of(ny)], // ImageLength
    [258, new Uint16Array(bands).fill(64)], // BitsPerSample
    [259, Uint16Array.of(1)], // Compression: none
    [262, Uint16Array.of(1)], // PhotometricInterpretation: grey
    [273, Uint32Array.from({ length: bands * ny }, (_, row) => HEADER_BYTES + 8 * nx * row)], // StripOffsets
    [277, Uint16Array.of(bands)], // SamplesPerPixel
    [278, Uint32Array.of(1)], // RowsPerStrip
    [279, new Uint32Array(bands * ny).fill(8 * nx)], // StripByteCounts
    [284, Uint16Array.of(2)], // PlanarConfiguration: separate
    [338, new Uint16Array(bands - 1)], // ExtraSamples: unspecified
    [339, new Uint16Array(bands).fill(3)], // SampleFormat: floating point
    [33550, Float64Array.of(spacing, spacing, 0)], // ModelPixelScale
    [33922, Float64Array.of(0, 0, 0, x0 - spacing / 2, y0 + (ny - 0.5) * spacing, 0)], // ModelTiepoint
    ...geoKeyTags(geoKeysFor(contents.projection)),
    [42112, ascii(gdalMetadata(contents, variables))], // GDAL_METADATA
    [42113, gaps ? ascii('nan') : new Uint8Array()], // GDAL_NODATA
  ];
  return tags.filter(([, value]) => value.length > 0);
}

/** A little-endian TIFF with `cellBytes` left blank after its header. */
function frame(tags: readonly Tag[], cellBytes: number): Uint8Array {
  const padded = (size: number): number => size + (size % 2);
  const directory = HEADER_BYTES + cellBytes;
  let free = directory + 2 + ENTRY_BYTES * tags.length + 4;
  const size = tags.reduce((sum, [, value]) => sum + padded(value.byteLength), free);
  if (size > MOST_BYTES) throw new InputError('The result is over the 4 GiB that a .tif can hold.');
  const bytes = new Uint8Array(size);
  const view = new DataView(bytes.buffer);
  bytes.set(ascii('II*'));
  view.setUint32(4, directory, true);
  view.setUint16(directory, tags.length, true);
  tags.forEach(([id, value], k) => {
    const at = directory + 2 + ENTRY_BYTES * k;
    view.setUint16(at, id, true);
    view.setUint16(at + 2, TYPES[value.BYTES_PER_ELEMENT], true);
    view.setUint32(at + 4, value.length, true);
    const fitsEntry = value.byteLength <= 4;
    bytes.set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), fitsEntry ? at + 8 : free);
    if (fitsEntry) return;
    view.setUint32(at + 8, free, true);
    free += padded(value.byteLength);
  });
  return bytes.subarray(0, free);
}

/** The last block on a grid, as a north-up GeoTIFF of named float64 bands, with a node at each pixel's centre. */
export function encodeGeotiff(contents: Contents): Uint8Array {
  const block = contents.blocks.findLast(({ grid }) => grid);
  if (!block?.grid) throw new InputError('A .tif holds a map, and this result has none.');
  const variables = splitComplex(block.variables);
  const { nx, ny } = block.grid;
  const count = variables.length * nx * ny;
  const bytes = frame(tagsOf(contents, block.grid, variables), 8 * count);
  const cells = new Float64Array(bytes.buffer, HEADER_BYTES, count);
  variables.forEach((variable, band) => {
    const values = variable.values();
    for (let j = 0; j < ny; j++)
      cells.set(values.subarray(j * nx, (j + 1) * nx), (band * ny + ny - 1 - j) * nx);
  });
  return bytes;
}
