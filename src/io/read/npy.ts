import { InputError } from '../../errors.js';
import { MOST_DIMENSIONS } from '../limits.js';
import type { RasterReader } from '../raster.js';
import { PLAIN_ATTRIBUTES, type NumberType, type Variable } from './cf/container.js';
import { cfRaster } from './cf/raster.js';
import { damaged, isDecodable, product, readDense, readExactly, stridesOf, viewOf } from './dense.js';

const KINDS: Readonly<Record<string, NumberType['kind']>> = { b: 'uint', u: 'uint', i: 'int', f: 'float' };
const MOST_HEADER_BYTES = 65536;

function elementOf(file: string, header: string): { type: NumberType; littleEndian: boolean } {
  const descriptor = /['"]descr['"]:\s*['"]([^'"]{1,16})['"]/.exec(header)?.[1] ?? 'records';
  const [, order, kind, size] = /^([<>|=]?)([buif])(\d+)$/.exec(descriptor) ?? [];
  const type = { kind: KINDS[kind], bits: 8 * Number(size) };
  if (kind && isDecodable(type)) return { type, littleEndian: order !== '>' };
  throw new InputError(
    `${file} holds values of type ${descriptor}, but a map holds real numbers of up to 64 bits. ` +
      'Save it with astype(float).',
  );
}

/** An array indexed [..., y, x], in either order of storage. */
export const readNpy: RasterReader = async (source, options) => {
  const { name } = source;
  const preamble = viewOf(await readExactly(source, 0, 12));
  const [start, length] =
    preamble.getUint8(6) === 1 ? [10, preamble.getUint16(8, true)] : [12, preamble.getUint32(8, true)];
  if (length > MOST_HEADER_BYTES) throw damaged(name, `its header claims ${length} bytes`);
  const header = new TextDecoder().decode(await readExactly(source, start, length));
  const order = /['"]fortran_order['"]:\s*(True|False)/.exec(header)?.[1];
  const sides = /['"]shape['"]:\s*\(([\d\sL,]*)\)/.exec(header)?.[1];
  if (order === undefined || sides === undefined) throw damaged(name, 'its header gives no shape or order');
  const shape = (sides.match(/\d+/g) ?? []).map(Number);
  if (shape.length < 2 || shape.length > MOST_DIMENSIONS)
    throw new InputError(`${name} holds a ${shape.length}-dimensional array. Save a map, indexed [y, x].`);

  const element = elementOf(name, header);
  const [offset, size] = [start + length, element.type.bits / 8];
  const needed = offset + size * product(shape);
  if (!(needed <= source.size))
    throw damaged(name, `${shape.join(' × ')} values need ${needed} bytes, but it has ${source.size}`);
  const layout = { ...element, offset, strides: stridesOf(shape, size, order === 'True' ? 'first' : 'last') };
  const variable: Variable = {
    name: 'array',
    shape,
    dimensions: [...shape.slice(2).map((_, axis) => `axis ${axis}`), 'y', 'x'],
    type: element.type,
    attributes: PLAIN_ATTRIBUTES,
    read: (ranges) => readDense(source, layout, ranges),
  };
  return cfRaster({ name, attributes: new Map(), variables: [variable], close: () => undefined }, options);
};
