import { Dataset, type Group } from 'h5wasm';
import { InputError } from '../../errors.js';
import type { ByteSource } from '../../platform.js';
import { hdf5Reason, openHdf5 } from '../hdf5.js';
import { checkBytes, MOST_VARIABLES } from '../limits.js';
import { syncReaderOf, type ReadSync } from './bytes.js';
import type { Attributes, Container, NumberType, Range, Variable } from './cf/container.js';
import { damaged, product } from './dense.js';
import { INFLATE_STEP, inflatesBeyond } from './inflate.js';

/** How NetCDF-4 marks the data set that stands for a dimension without coordinates. */
const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';
const BOOKKEEPING = /^(CLASS|NAME|DIMENSION_LIST|REFERENCE_LIST|_Netcdf4.*|_NCProperties|_nc3_strict)$/;
const [INTEGER, FLOAT, STRING, ENUMERATION] = [0, 1, 3, 8];
const DEFLATE = 1;
/** What other filters, such as a checksum, may add to a chunk. */
const FILTER_BYTES = 1024;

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
  return type === INTEGER || type === ENUMERATION
    ? { kind: signed ? 'int' : 'uint', bits: 8 * size }
    : undefined;
}

/** The library inflates a chunk however far it goes, so the file's bytes are vetted on their way to it. */
class ChunkGuard {
  private mostBytes?: number;
  private tripped = false;

  constructor(
    private readonly file: string,
    private readonly readFile: ReadSync,
  ) {}

  readonly readSync: ReadSync = (offset, length) => {
    const bytes = this.readFile(offset, length);
    if (this.mostBytes === undefined || length <= INFLATE_STEP || !inflatesBeyond(bytes, this.mostBytes))
      return bytes;
    // An exception would unwind through the library; zeros make it fail in good order.
    this.tripped = true;
    return new Uint8Array(bytes.length);
  };

  read(dataset: Dataset, ranges: readonly Range[]): Float64Array {
    const { chunks, size, virtual_sources: sources } = dataset.metadata;
    const subject = `${dataset.path.slice(1)} in ${this.file}`;
    if (sources?.length) throw new InputError(`${subject} only points to other data. Copy it with nccopy.`);
    const chunkBytes = size * product(chunks ?? []);
    const { filters } = dataset;
    if (filters.length > 0)
      checkBytes(`A chunk of ${subject}`, chunkBytes, 'Make smaller ones with nccopy -c.');
    this.mostBytes = filters.some(({ id }) => id === DEFLATE) ? chunkBytes + FILTER_BYTES : undefined;
    this.tripped = false;
    try {
      const stored = dataset.slice(ranges.map(([from, to]) => [from, to]));
      return stored instanceof BigInt64Array || stored instanceof BigUint64Array
        ? Float64Array.from(stored as ArrayLike<bigint>, Number)
        : new Float64Array(stored as ArrayLike<number>);
    } catch (error) {
      throw this.tripped ? damaged(this.file, `a chunk expands beyond its ${chunkBytes} bytes`) : error;
    }
  }
}

function variableOf(dataset: Dataset, guard: ChunkGuard, explain: (error: unknown) => never): Variable {
  const name = dataset.path.slice(1);
  const shape = dataset.shape ?? [];
  return {
    name,
    shape,
    dimensions: shape.map((_, axis) => dataset.get_attached_scales(axis).at(0)?.slice(1) ?? name),
    type: numberTypeOf(dataset),
    attributes: attributesOf(dataset),
    read: (ranges) =>
      Promise.resolve()
        .then(() => guard.read(dataset, ranges))
        .catch(explain),
  };
}

/** Opens an HDF5 file for `use`, which takes over the duty to close it unless it fails. */
export async function withHdf5<T>(
  source: ByteSource,
  format: string,
  use: (container: Container) => Promise<T>,
): Promise<T> {
  const explain = (error: unknown): never => {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot read ${source.name} as ${format} (${hdf5Reason(error)}). It may be damaged or cut short, ` +
        'or use a compression other than deflate, which nccopy -d1 would replace.',
    );
  };
  const guard = new ChunkGuard(source.name, await syncReaderOf(source));
  const { file, close } = await openHdf5(source.size, guard.readSync).catch(explain);
  try {
    // MATLAB keeps the contents of cell arrays in groups named like #refs#.
    const paths = file.paths().filter((path) => !path.startsWith('#'));
    if (paths.length > MOST_VARIABLES)
      throw new InputError(
        `${source.name} has over ${MOST_VARIABLES} variables. Copy the map to a file of its own.`,
      );
    const variables = paths
      .map((path) => file.get(path))
      .filter((entity) => entity instanceof Dataset)
      .filter((dataset) => !dataset.get_scale_name()?.startsWith(BARE_DIMENSION))
      .map((dataset) => variableOf(dataset, guard, explain));
    return await use({ name: source.name, attributes: attributesOf(file), variables, close });
  } catch (error) {
    close();
    return explain(error);
  }
}
