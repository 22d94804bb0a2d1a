import { numbersOf, textOf, type Range, type Variable } from './container.js';

/** What NetCDF leaves in cells that were never written. Bytes have no such value. */
const DEFAULT_FILL: Readonly<Record<string, number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: 9.969209968386869e36,
  float64: 9.969209968386869e36,
};

/** stored · scale_factor + add_offset; NaN for fill values, missing values and those outside the valid range. */
export async function readUnpacked(variable: Variable, ranges: readonly Range[]): Promise<Float64Array> {
  const { kind, bits } = variable.type ?? { kind: 'float', bits: 64 };
  const wrap = kind === 'int' && textOf(variable, '_Unsigned') === 'true' ? 2 ** bits : 0;
  const single = kind === 'float' && bits === 32;
  const asStored = (value: number): number =>
    single ? Math.fround(value) : value < 0 ? value + wrap : value;
  const limits = (name: string): number[] => numbersOf(variable, name).map(asStored);

  const [fill = asStored(DEFAULT_FILL[kind + bits] ?? NaN)] = limits('_FillValue');
  const missing = [fill, ...limits('missing_value')];
  const [low = limits('valid_min').at(0) ?? -Infinity, high = limits('valid_max').at(0) ?? Infinity] =
    limits('valid_range');
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');

  const values = await variable.read(ranges);
  for (let i = 0; i < values.length; i++) {
    const stored = asStored(values[i]);
    const valid = Number.isFinite(stored) && stored >= low && stored <= high && !missing.includes(stored);
    values[i] = valid ? stored * scale + offset : NaN;
  }
  return values;
}
