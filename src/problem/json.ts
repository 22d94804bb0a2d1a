/** The keys and indices that lead to a value. */
export type Path = readonly PropertyKey[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object's own member or a list's item. */
export function childOf(value: unknown, key: PropertyKey): unknown {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key)
    ? Reflect.get(value, key)
    : undefined;
}

/** As `--set` takes it: `ice.features.0.sigma`. */
export function nameOf(path: Path): string {
  const step = (key: PropertyKey): string => (/^[\w$]{1,60}$/.test(String(key)) ? String(key) : show(key));
  return path.length > 0 ? path.map(step).join('.') : 'The problem';
}

const LONGEST_SHOWN = 60;
const MOST_MEMBERS_SHOWN = 6;

/** A value as a message quotes it: short, on one line, and safe for cycles and for what JSON lacks. */
export function show(value: unknown, depth = 2): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number' && Math.abs(value) >= 1e10) return value.toExponential().replace('+', '');
  if (typeof value !== 'object' || value === null) return String(value);
  if (ArrayBuffer.isView(value)) return `a ${value.constructor.name}`;
  const keys = Object.keys(value);
  const members = keys
    .slice(0, depth > 0 ? MOST_MEMBERS_SHOWN : 0)
    .map((key) => (Array.isArray(value) ? '' : `${show(key)}: `) + show(childOf(value, key), depth - 1));
  if (members.length < keys.length) members.push('…');
  return Array.isArray(value) ? `[${members.join(', ')}]` : `{${members.join(', ')}}`;
}
