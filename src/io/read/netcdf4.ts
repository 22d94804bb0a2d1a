import { Dataset, type Group } from 'h5wasm';
import { InputError } from '../../errors.js';
import { hdf5Reason, openHdf5 } from '../hdf5.js';
import type { RasterReader } from '../raster.js';
import { syncReaderOf } from './bytes.js';
import type { Attributes, NumberType, Variable } from './cf/container.js';
import { cfRaster } from './cf/raster.js';

/** How NetCDF-4 marks the data set that stands for a dimension without coordinates. */
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';
const BOOKKEEPING = /^(CLASS|NAME|DIMENSION_LIST|REFERENCE_LIST|_Netcdf4.*|_NCProperties|_nc3_strict)$/;
const [INTEGER, FLOAT, STRING] = [0, 1, 3];

function attributesOf(owner: Dataset | Group): Attributes {
  const { attrs } = owner;
  const attributes = new Map<string, string | number[]>();
  for (const name of Object.keys(attrs).filter((key) => !BOOKKEEPING.test(key))) {
    const attribute = attrs[name];
    const { type, shape } = attribute.metadata;
    if (!shape || ![INTEGER, FLOAT, STRING].includes(type)) continue;
    const values = [attribute.json_value].flat();
    attributes.set(name, type === STRING ? values.join(' ') : values.map(Number));
  }
  return attributes;
}

function numberTypeOf({ metadata: { type, size, signed } }: Dataset): NumberType | undefined {
  if (type === FLOAT) return { kind: 'float', bits: 8 * size };
  return type === INTEGER ? { kind: signed ? 'int' : 'uint', bits: 8 * size } : undefined;
}

function variableOf(dataset: Dataset, damaged: (error: unknown) => InputError): Variable {
  const name = dataset.path.slice(1);
  const shape = dataset.shape ?? [];
  return {
    name,
    shape,
    dimensions: shape.map((_, axis) => dataset.get_attached_scales(axis).at(0)?.slice(1) ?? name),
    type: numberTypeOf(dataset),
    attributes: attributesOf(dataset),
    read(ranges) {
      try {
        const stored = dataset.slice(ranges.map(([from, to]) => [from, to]));
        return Promise.resolve(
          stored instanceof BigInt64Array || stored instanceof BigUint64Array
            ? Float64Array.from(stored as ArrayLike<bigint>, Number)
            : new Float64Array(stored as ArrayLike<number>),
        );
      } catch (error) {
        return Promise.reject(damaged(error));
      }
    },
  };
}

export const readNetcdf4: RasterReader = async (source, options) => {
  const damaged = (error: unknown): InputError =>
    error instanceof InputError
      ? error
      : new InputError(
          `Cannot read ${source.name} as NetCDF-4 (${hdf5Reason(error)}). It may be damaged or cut short, ` +
            'or use a compression other than deflate, which nccopy -d1 would replace.',
        );
  const { file, close } = await openHdf5(source.size, await syncReaderOf(source)).catch((error: unknown) => {
    throw damaged(error);
  });
  try {
    const variables = file
      .paths()
      .map((path) => file.get(path))
      .filter((entity) => entity instanceof Dataset)
      .filter((dataset) => !dataset.get_scale_name()?.startsWith(BARE_DIMENSION))
      .map((dataset) => variableOf(dataset, damaged));
    return await cfRaster({ name: source.name, attributes: attributesOf(file), variables, close }, options);
  } catch (error) {
    close();
    throw damaged(error);
  }
};
