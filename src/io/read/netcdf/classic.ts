import type { ByteSource } from '../../../platform.js';
import type { RasterReader } from '../../raster.js';
import type { Container, Variable } from '../cf/container.js';
import { cfRaster } from '../cf/raster.js';
import { damaged, product, readDense, stridesOf } from '../dense.js';
import { padded, readClassicHeader, type ClassicVariable } from './classic-header.js';

const isRecord = ({ dimensions }: ClassicVariable): boolean => dimensions.at(0)?.length === 0;
const elementBytes = ({ type }: ClassicVariable): number => (type?.bits ?? 8) / 8;
/** Of one record, or of all of a variable that has none. */
const slabBytes = (variable: ClassicVariable): number =>
  elementBytes(variable) * product(variable.dimensions.map(({ length }) => length || 1));

async function openClassic(source: ByteSource): Promise<Container> {
  const header = await readClassicHeader(source);
  const interleaved = header.variables.filter(isRecord);
  // The records of a lone record variable are not padded.
  const recordBytes =
    interleaved.length === 1
      ? slabBytes(interleaved[0])
      : interleaved.reduce((sum, variable) => sum + padded(slabBytes(variable)), 0);
  const records =
    header.records ?? Math.max(0, Math.floor((source.size - (interleaved.at(0)?.offset ?? 0)) / recordBytes));

  const variables = header.variables.map((stored): Variable => {
    const { name, attributes, type, offset } = stored;
    const shape = stored.dimensions.map(({ length }) => length || records);
    const strides = stridesOf(shape, elementBytes(stored), 'last');
    if (isRecord(stored)) strides[0] = recordBytes;
    const end = offset + slabBytes(stored) + (isRecord(stored) ? (records - 1) * recordBytes : 0);
    if (!shape.includes(0) && !(end <= source.size))
      throw damaged(source.name, `${name} should end at byte ${end}, but the file has ${source.size}`);
    const layout = { offset, strides, type: type ?? { kind: 'uint', bits: 8 }, littleEndian: false } as const;
    const dimensions = stored.dimensions.map((dimension) => dimension.name);
    return { name, attributes, type, shape, dimensions, read: (ranges) => readDense(source, layout, ranges) };
  });
  return { name: source.name, attributes: header.attributes, variables, close: () => undefined };
}

export const readNetcdfClassic: RasterReader = async (source, options) =>
  cfRaster(await openClassic(source), options);
