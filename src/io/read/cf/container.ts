export type Attributes = ReadonlyMap<string, string | readonly number[]>;

export interface NumberType {
  readonly kind: 'int' | 'uint' | 'float';
  readonly bits: number;
}

/** Indices from `from` up to, but without, `to`. */
export type Range = readonly [from: number, to: number];

export interface Variable {
  /** With its groups in front, as in `grids/thickness`. */
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** Absent where the values are not numbers. */
  readonly type?: NumberType;
  readonly attributes: Attributes;
  /** The stored values in one range a dimension, the last dimension fastest. */
  read(ranges: readonly Range[]): Promise<Float64Array>;
}

/** NetCDF's data model, whatever the bytes beneath it. */
export interface Container {
  /** The file's, for messages. */
  readonly name: string;
  readonly attributes: Attributes;
  readonly variables: readonly Variable[];
  close(): void;
}

/** For an array from a format without attributes, where −9999 is the customary mark of a gap. */
export const PLAIN_ATTRIBUTES: Attributes = new Map([['_FillValue', [-9999]]]);

export function textOf({ attributes }: { attributes: Attributes }, name: string): string | undefined {
  const value = attributes.get(name);
  return (typeof value === 'string' && value.trim()) || undefined;
}

/** An attribute's numbers, also where they were written as text. */
export function numbersOf({ attributes }: { attributes: Attributes }, name: string): readonly number[] {
  const value = attributes.get(name) ?? [];
  return typeof value === 'string' ? (value.match(/[^\s,]+/g) ?? []).map(parseFloat) : value;
}

/** A variable's name without its groups. */
export function baseName(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}
