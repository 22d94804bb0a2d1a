import type { ByteSource } from '../../../platform.js';
import { MOST_DIMENSIONS, MOST_NESTING, MOST_VARIABLES } from '../../limits.js';
import type { RasterReader } from '../../raster.js';
import { PLAIN_ATTRIBUTES, type NumberType, type Variable } from '../cf/container.js';
import { damaged, product, readDense, readExactly, stridesOf, viewOf, type DenseLayout } from '../dense.js';
import { InflatedStream } from '../inflate.js';
import { workspaceRaster } from './workspace.js';

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
const [STRUCT_CLASS, DOUBLE_CLASS, UINT64_CLASS, COMPLEX_FLAG] = [2, 6, 15, 0x800];
const MOST_NAME_BYTES = 64 * MOST_VARIABLES;
const MOST_DEFLATE_RATIO = 1032;
/** As stored: MATLAB keeps whole-numbered doubles in the smallest type that holds them. */
const TYPES = new Map<number, NumberType>([
  [1, { kind: 'int', bits: 8 }],
  [2, { kind: 'uint', bits: 8 }],
  [3, { kind: 'int', bits: 16 }],
  [4, { kind: 'uint', bits: 16 }],
  [5, { kind: 'int', bits: 32 }],
  [6, { kind: 'uint', bits: 32 }],
  [7, { kind: 'float', bits: 32 }],
  [9, { kind: 'float', bits: 64 }],
  [12, { kind: 'int', bits: 64 }],
  [13, { kind: 'uint', bits: 64 }],
]);

/** Tagged data, with the offsets of their first byte and of the next tag. */
interface Element {
  readonly code: number;
  readonly offset: number;
  readonly length: number;
  readonly next: number;
}

interface Stream {
  readonly bytes: Pick<ByteSource, 'name' | 'read'>;
  readonly littleEndian: boolean;
}

interface Matrix {
  readonly name: string;
  readonly shape: readonly number[];
  readonly layout: DenseLayout;
}

async function elementAt({ bytes, littleEndian }: Stream, at: number, end: number): Promise<Element> {
  const tag = viewOf(await readExactly(bytes, at, 8));
  const [code, length] = [tag.getUint32(0, littleEndian), tag.getUint32(4, littleEndian)];
  // Up to four bytes of data share the eight of their tag.
  const element =
    code >>> 16
      ? { code: code & 0xffff, offset: at + 4, length: code >>> 16, next: at + 8 }
      : {
          code,
          offset: at + 8,
          length,
          next: at + 8 + (code === COMPRESSED ? length : 8 * Math.ceil(length / 8)),
        };
  if (element.offset + element.length > Math.min(end, element.next))
    throw damaged(bytes.name, `a variable claims ${element.length} bytes that are not there`);
  return element;
}

/** The real, full array in an element, or those in the fields of a single struct. */
async function* matricesIn(stream: Stream, matrix: Element, path: readonly string[]): AsyncGenerator<Matrix> {
  if (matrix.code !== MATRIX || matrix.length === 0) return;
  const { bytes, littleEndian } = stream;
  let position = matrix.offset;
  const next = async (): Promise<Element> => {
    const element = await elementAt(stream, position, matrix.offset + matrix.length);
    position = element.next;
    return element;
  };
  const contents = async (most: number): Promise<Uint8Array> => {
    const { offset, length } = await next();
    if (length > most) throw damaged(bytes.name, `a variable's description claims ${length} bytes`);
    return readExactly(bytes, offset, length);
  };
  const words = async (): Promise<number[]> => {
    const view = viewOf(await contents(4 * MOST_DIMENSIONS));
    return Array.from({ length: view.byteLength >> 2 }, (_, n) => view.getUint32(4 * n, littleEndian));
  };
  const textOf = (name: Uint8Array): string => new TextDecoder().decode(name).split('\0', 1)[0];

  const [flags = 0] = await words();
  const kind = flags & 0xff;
  const numeric = kind >= DOUBLE_CLASS && kind <= UINT64_CLASS && !(flags & COMPLEX_FLAG);
  if (!numeric && kind !== STRUCT_CLASS) return;
  const shape = await words();
  const names = [...path, textOf(await contents(MOST_NAME_BYTES))].filter(Boolean);
  if (numeric) {
    const { code, offset, length } = await next();
    const [name, type] = [names.join('/'), TYPES.get(code)];
    if (!type || length !== (product(shape) * type.bits) / 8)
      throw damaged(bytes.name, `${name} does not hold the ${shape.join(' × ')} values that it claims`);
    yield {
      name,
      shape,
      layout: { offset, type, littleEndian, strides: stridesOf(shape, type.bits / 8, 'first') },
    };
  } else if (product(shape) === 1 && path.length < MOST_NESTING) {
    const [width = 0] = await words();
    const fields = await contents(MOST_NAME_BYTES);
    for (let at = 0; width > 0 && at < fields.length; at += width)
      yield* matricesIn(stream, await next(), [...names, textOf(fields.subarray(at, at + width)) || '?']);
  }
}

/** The arrays in one of the file's outermost elements. */
async function* variablesIn(
  source: ByteSource,
  littleEndian: boolean,
  outer: Element,
): AsyncGenerator<Variable> {
  const open = (): ByteSource | InflatedStream =>
    outer.code === COMPRESSED ? new InflatedStream(source, outer.offset, outer.next) : source;
  const stream = { bytes: open(), littleEndian };
  const matrix =
    outer.code === COMPRESSED ? await elementAt(stream, 0, MOST_DEFLATE_RATIO * outer.length) : outer;
  let verified = false;
  for await (const { name, shape, layout } of matricesIn(stream, matrix, []))
    yield {
      name,
      shape,
      dimensions: [],
      type: layout.type,
      attributes: PLAIN_ATTRIBUTES,
      async read(ranges) {
        const bytes = open();
        const values = await readDense(bytes, layout, ranges);
        if (bytes instanceof InflatedStream && !verified) await bytes.verify(matrix.offset + matrix.length);
        verified = true;
        return values;
      },
    };
}

/** What MATLAB saves with -v6 and -v7, and SciPy with savemat. */
export const readMatlab5: RasterReader = async (source, options) => {
  const littleEndian = String.fromCharCode(...(await readExactly(source, HEADER_BYTES - 2, 2))) === 'IM';
  const variables: Variable[] = [];
  for (let at = HEADER_BYTES, count = 0; at < source.size; count++) {
    const element = await elementAt({ bytes: source, littleEndian }, at, source.size);
    for await (const variable of variablesIn(source, littleEndian, element))
      if (variables.push(variable) > MOST_VARIABLES) break;
    if (Math.max(count, variables.length) > MOST_VARIABLES)
      throw damaged(source.name, `it passes the limit of ${MOST_VARIABLES} variables`);
    at = element.next;
  }
  return workspaceRaster(
    { name: source.name, attributes: new Map(), variables, close: () => undefined },
    options,
    'first',
  );
};
