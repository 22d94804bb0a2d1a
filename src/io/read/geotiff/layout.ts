import { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import { checkSides } from '../../limits.js';
import { DECOMPRESSORS, type Decompress } from './decompress.js';
import { damaged, type Directory } from './directory.js';

/** A compressed strip or tile has to be unpacked whole. */
const MOST_BLOCK_BYTES = 2 ** 27;
const MOST_BANDS = 2 ** 16 - 1;
const UNCOMPRESSED = 1;
const SEPARATE_PLANES = 2;
export const PREDICTOR = { none: 1, horizontal: 2, floatingPoint: 3 };

type SampleReader = (view: DataView, at: number) => number;

/** By SampleFormat (unsigned, signed, floating) and bits. They read little-endian bytes. */
const SAMPLE_READERS: Readonly<Record<string, SampleReader | undefined>> = {
  '1/8': (view, at) => view.getUint8(at),
  '1/16': (view, at) => view.getUint16(at, true),
  '1/32': (view, at) => view.getUint32(at, true),
  '1/64': (view, at) => Number(view.getBigUint64(at, true)),
  '2/8': (view, at) => view.getInt8(at),
  '2/16': (view, at) => view.getInt16(at, true),
  '2/32': (view, at) => view.getInt32(at, true),
  '2/64': (view, at) => Number(view.getBigInt64(at, true)),
  '3/32': (view, at) => view.getFloat32(at, true),
  '3/64': (view, at) => view.getFloat64(at, true),
};

/** How the cells lie in the file. A block is a tile or a strip. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  /** The bands in one block: all or 1. */
  readonly interleaved: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly offsets: readonly number[];
  readonly byteCounts: readonly number[];
  readonly sampleBytes: number;
  readonly isFloat32: boolean;
  readonly littleEndian: boolean;
  readonly predictor: number;
  readonly readSample: SampleReader;
  readonly decompress?: Decompress;
}

function unsupported({ name }: ByteSource, what: string): InputError {
  return new InputError(
    `${name} has ${what}, which cannot be read. ` +
      'Convert it with gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE.',
  );
}

type Encoding = Pick<
  Layout,
  'sampleBytes' | 'isFloat32' | 'littleEndian' | 'predictor' | 'readSample' | 'decompress'
>;

function encodingOf(source: ByteSource, directory: Directory): Encoding {
  const [format, bits] = (['SampleFormat', 'BitsPerSample'] as const).map(
    (tag) => [...new Set(directory.numbers(tag))].join() || '1',
  );
  const readSample = SAMPLE_READERS[`${format}/${bits}`];
  if (!readSample) throw unsupported(source, `${bits}-bit samples of TIFF format ${format}`);
  const [compression = UNCOMPRESSED] = directory.numbers('Compression');
  const decompress = DECOMPRESSORS.get(compression);
  if (!decompress && compression !== UNCOMPRESSED)
    throw unsupported(source, `a compression (${compression}) other than LZW, Deflate, ZSTD and PackBits`);
  const [predictor = PREDICTOR.none] = decompress ? directory.numbers('Predictor') : [];
  if (!Object.values(PREDICTOR).includes(predictor)) throw unsupported(source, `predictor ${predictor}`);
  const { littleEndian } = directory;
  return {
    sampleBytes: Number(bits) / 8,
    isFloat32: format === '3' && bits === '32',
    littleEndian,
    predictor,
    readSample,
    decompress,
  };
}

function checkBlocks(source: ByteSource, layout: Layout): void {
  const { width, height, blockWidth, blockHeight, offsets, byteCounts, interleaved } = layout;
  const count =
    Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) * (layout.bands / interleaved);
  if (offsets.length !== count || byteCounts.length !== count)
    throw damaged(
      source,
      `${width} × ${height} cells need ${count} strips or tiles, and it lists ${offsets.length}`,
    );
  if (
    !offsets.every((offset, k) => offset >= 0 && byteCounts[k] >= 0 && offset + byteCounts[k] <= source.size)
  )
    throw damaged(source, 'its cells run past the end of the file');
  const blockBytes = blockWidth * blockHeight * interleaved * layout.sampleBytes;
  if (layout.decompress && blockBytes > MOST_BLOCK_BYTES)
    throw unsupported(source, `compressed strips or tiles of over ${MOST_BLOCK_BYTES / 2 ** 20} MiB each`);
}

/** Throws an `InputError` unless the header agrees with itself and with the file's size. */
export function layoutOf(source: ByteSource, directory: Directory): Layout {
  const [width] = directory.numbers('ImageWidth');
  const [height] = directory.numbers('ImageLength');
  const [bands = 1] = directory.numbers('SamplesPerPixel');
  const [rowsPerStrip = height] = directory.numbers('RowsPerStrip');
  const [blockWidth = width] = directory.numbers('TileWidth');
  const [blockHeight = Math.min(rowsPerStrip, height)] = directory.numbers('TileLength');
  const isCount = (n: number): boolean => Number.isInteger(n) && n > 0;
  if (![width, height, bands, blockWidth, blockHeight].every(isCount) || bands > MOST_BANDS)
    throw damaged(source, 'its header gives no valid size');
  checkSides(source.name, width, height);
  const layout = {
    width,
    height,
    bands,
    blockWidth,
    blockHeight,
    interleaved: directory.numbers('PlanarConfiguration')[0] === SEPARATE_PLANES ? 1 : bands,
    offsets: directory.numbers('TileOffsets').concat(directory.numbers('StripOffsets')),
    byteCounts: directory.numbers('TileByteCounts').concat(directory.numbers('StripByteCounts')),
    ...encodingOf(source, directory),
  };
  checkBlocks(source, layout);
  return layout;
}
