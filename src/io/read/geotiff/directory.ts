import { GeoTIFF, type ImageFileDirectory } from 'geotiff';
import { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import { TAG, type GeoKeys } from '../../geokeys.js';

/** Room for the offsets and lengths of a million tiles. */
const MOST_HEADER_BYTES = 2 ** 24;
const MOST_TAGS = 512;
const MOST_IMAGES_SEEN = 16;
const SUBFILE = { overview: 1, mask: 4 };

type TagName = Parameters<ImageFileDirectory['loadValue']>[0];
/** The library's types do not know that every tag has been loaded. */
type LoadedTagName = Parameters<ImageFileDirectory['getValue']>[0];

/** The tags of a file's first image. */
export interface Directory {
  readonly littleEndian: boolean;
  readonly warnings: readonly string[];
  /** Empty where the tag is absent. */
  numbers(tag: TagName): number[];
  text(tag: TagName): string;
}

export function damaged({ name }: ByteSource, reason: string, cause?: unknown): InputError {
  return new InputError(`${name} is damaged or cut short: ${reason}. Copy or export it again.`, { cause });
}

/** The library believes every length in a header, so its reads are rationed. */
async function openTiff(source: ByteSource): Promise<GeoTIFF> {
  let allowance = MOST_HEADER_BYTES;
  const fetchSlice = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
    allowance -= length;
    if (allowance < 0) throw damaged(source, 'its header claims an impossible size');
    if (offset >= source.size) throw damaged(source, 'its header points past the end of the file');
    return new Uint8Array(await source.read(offset, Math.min(length, source.size - offset))).buffer;
  };
  const fetch = (slices: { offset: number; length: number }[]): Promise<ArrayBuffer[]> =>
    Promise.all(slices.map(fetchSlice));
  const tiff = await GeoTIFF.fromSource({ fetch } as unknown as GeoTIFF['source']);
  // Left to load on demand, arrays are read as little-endian whatever the file's byte order.
  tiff.parser.eager = true;
  return tiff;
}

async function imageAt(source: ByteSource, tiff: GeoTIFF, offset: number): Promise<ImageFileDirectory> {
  const head = await tiff.getSlice(offset, 8);
  const count = tiff.bigTiff ? head.readUint64(offset) : head.readUint16(offset);
  if (count > MOST_TAGS) throw damaged(source, `its header claims ${count} tags`);
  return tiff.parser.parseFileDirectoryAt(offset);
}

/** Says what follows the first image, overviews apart. */
async function laterImages(source: ByteSource, tiff: GeoTIFF, first: ImageFileDirectory): Promise<string[]> {
  const warnings = new Set<string>();
  for (let image = first, seen = 1; image.nextIFDByteOffset && seen < MOST_IMAGES_SEEN; seen++) {
    image = await imageAt(source, tiff, image.nextIFDByteOffset);
    const kind = Number(image.getValue('NewSubfileType') ?? 0);
    if (kind & SUBFILE.mask)
      warnings.add(`${source.name} has a mask, which is ignored. Mark missing cells with a nodata value.`);
    else if (!(kind & SUBFILE.overview)) warnings.add(`${source.name} has several pages. The first is read.`);
  }
  return [...warnings];
}

export async function readDirectory(source: ByteSource): Promise<Directory> {
  try {
    const tiff = await openTiff(source);
    const image = await imageAt(source, tiff, tiff.firstIFDOffset);
    return {
      littleEndian: tiff.littleEndian,
      warnings: await laterImages(source, tiff, image),
      numbers(tag) {
        const value: unknown = image.getValue(tag as LoadedTagName);
        if (typeof value === 'number') return [value];
        return typeof value === 'object' ? Array.from(value as ArrayLike<number>) : [];
      },
      text(tag) {
        const value: unknown = image.getValue(tag as LoadedTagName);
        return typeof value === 'string' ? value.replace(/\0$/, '') : '';
      },
    };
  } catch (fault) {
    throw fault instanceof InputError ? fault : damaged(source, 'its TIFF header cannot be read', fault);
  }
}

/** After a header of four numbers, each key has four: its id, the tag that holds it, a count, and a value or place. */
export function geoKeysOf(directory: Directory): GeoKeys {
  const entries = directory.numbers('GeoKeyDirectory');
  const [doubles, text] = [directory.numbers('GeoDoubleParams'), directory.text('GeoAsciiParams')];
  const keys = new Map<number, number | string>();
  for (let at = 4; at + 4 <= entries.length; at += 4) {
    const [id, tag, count, place] = entries.slice(at, at + 4);
    if (tag === 0) keys.set(id, place);
    else if (tag === TAG.geoDoubles) keys.set(id, doubles[place]);
    else if (tag === TAG.geoText) keys.set(id, text.slice(place, place + count).replace(/\|$/, ''));
  }
  return keys;
}
