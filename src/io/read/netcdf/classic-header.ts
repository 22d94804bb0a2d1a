import type { ByteSource } from '../../../platform.js';
import { MOST_DIMENSIONS, MOST_HEADER_BYTES, MOST_VARIABLES } from '../../limits.js';
import type { Attributes, NumberType } from '../cf/container.js';
import { damaged, decoderOf, viewOf } from '../dense.js';

export interface ClassicVariable {
  readonly name: string;
  /** Length 0 marks the record dimension. */
  readonly dimensions: readonly { name: string; length: number }[];
  readonly attributes: Attributes;
  /** Absent for characters. */
  readonly type?: NumberType;
  readonly offset: number;
}

export interface ClassicHeader {
  /** Absent where the writer streamed the file and never counted them. */
  readonly records?: number;
  readonly attributes: Attributes;
  readonly variables: readonly ClassicVariable[];
}

const CHARACTER = 2;
const TYPES = new Map<number, NumberType>([
  [1, { kind: 'int', bits: 8 }],
  [3, { kind: 'int', bits: 16 }],
  [4, { kind: 'int', bits: 32 }],
  [5, { kind: 'float', bits: 32 }],
  [6, { kind: 'float', bits: 64 }],
  [7, { kind: 'uint', bits: 8 }],
  [8, { kind: 'uint', bits: 16 }],
  [9, { kind: 'uint', bits: 32 }],
  [10, { kind: 'int', bits: 64 }],
  [11, { kind: 'uint', bits: 64 }],
]);
const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
const FIRST_READ = 16384;

export const padded = (bytes: number): number => 4 * Math.ceil(bytes / 4);

/** The header goes on past the bytes at hand. */
class Exhausted extends Error {
  constructor(readonly needed: number) {
    super();
  }
}

function parse(file: string, bytes: Uint8Array): ClassicHeader {
  const [view, version, decoder] = [viewOf(bytes), bytes[3], new TextDecoder()];
  let position = 4;
  const take = (length: number): number => {
    const start = position;
    position += padded(length);
    if (position > bytes.length) throw new Exhausted(position);
    return start;
  };
  const word = (): number => view.getUint32(take(4));
  const long = (): number => word() * 2 ** 32 + word();
  const count = version === 5 ? long : word;
  const text = (): string => {
    const length = count();
    const start = take(length);
    return decoder.decode(bytes.subarray(start, start + length)).replaceAll('\0', '');
  };
  const numbers = (type: NumberType): number[] => {
    const [length, size, decode] = [count(), type.bits / 8, decoderOf(type)];
    const start = take(length * size);
    return Array.from({ length }, (_, n) => decode(view, start + n * size, false));
  };
  const typeCode = (): NumberType | undefined => {
    const code = word();
    if (code !== CHARACTER && !TYPES.has(code))
      throw damaged(file, `its header has the unknown type ${code}`);
    return TYPES.get(code);
  };
  const repeat = <T>(what: string, most: number, item: (index: number) => T): T[] => {
    const length = count();
    if (length > most) throw damaged(file, `its header lists ${length} ${what}, and the limit is ${most}`);
    return Array.from({ length }, (_, index) => item(index));
  };
  const list = <T>(what: keyof typeof TAGS, item: () => T): T[] => {
    if (![0, TAGS[what]].includes(word())) throw damaged(file, `its header has no list of ${what}`);
    return repeat(what, MOST_VARIABLES, item);
  };
  const attributes = (): Attributes =>
    new Map(
      list('attributes', (): [string, string | number[]] => {
        const [name, type] = [text(), typeCode()];
        return [name, type ? numbers(type) : text()];
      }),
    );

  const records = count();
  const dimensions = list('dimensions', () => ({ name: text(), length: count() }));
  const dimension = (axis: number): (typeof dimensions)[number] => {
    const found = dimensions.at(count());
    if (!found || (found.length === 0 && axis > 0))
      throw damaged(file, 'a variable has an impossible dimension');
    return found;
  };
  return {
    records: records === 2 ** (version === 5 ? 64 : 32) - 1 ? undefined : records,
    attributes: attributes(),
    variables: list('variables', () => {
      const variable = {
        name: text(),
        dimensions: repeat('dimensions of one variable', MOST_DIMENSIONS, dimension),
        attributes: attributes(),
        type: typeCode(),
      };
      count(); // The stated size, which overflows for large variables.
      return { ...variable, offset: version === 1 ? word() : long() };
    }),
  };
}

/** The header of a CDF-1, CDF-2 or CDF-5 file, read without the data behind it. */
export async function readClassicHeader(source: ByteSource): Promise<ClassicHeader> {
  for (let length = FIRST_READ; ;) {
    const bytes = await source.read(0, Math.min(length, source.size));
    try {
      return parse(source.name, bytes);
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error;
      if (error.needed > source.size || bytes.length < length)
        throw damaged(source.name, 'it ends within its header');
      if (error.needed > MOST_HEADER_BYTES)
        throw damaged(source.name, `its header passes the limit of ${MOST_HEADER_BYTES} bytes`);
      length = Math.min(4 * error.needed, MOST_HEADER_BYTES);
    }
  }
}
