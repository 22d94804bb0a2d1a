// Turns the validator's findings into sentences. What a key takes is read from the JSON Schema.
import type { core } from 'zod/mini';
import { childOf, isRecord, nameOf, show, type Path } from './json.js';
import { nearest } from './nearest.js';

type Schema = core.JSONSchema.JSONSchema;
type Issue = core.$ZodIssue;

/** A value in the problem, and what is allowed there. */
interface Place {
  readonly path: Path;
  readonly value: unknown;
  readonly schema: Schema;
}

const MOST_REPORTED = 5;

/** One line for each of the first few faults. Unknown keys lead, since a misspelt key is also a missing one. */
export function explain(issues: readonly Issue[], problem: unknown, schema: Schema): string {
  const root: Place = { path: [], value: problem, schema };
  const unknown = issues.filter((issue) => issue.code === 'unrecognized_keys');
  const faults: (() => string)[] =
    unknown.length > 0
      ? unknown.flatMap(({ path, keys }) =>
          keys.map((key) => () => unknownKey(placeAt(root, path), key, root)),
        )
      : issues.map((issue) => () => badValue(issue, root));
  const lines = new Set(faults.slice(0, MOST_REPORTED).map((fault) => fault()));
  if (faults.length > MOST_REPORTED) lines.add(`And ${faults.length - MOST_REPORTED} more.`);
  return [...lines].join('\n');
}

function placeAt(root: Place, path: Path): Place {
  let { value, schema } = root;
  for (const key of path) {
    const { properties, items } = schema;
    const member = properties ? childOf(properties, key) : Array.isArray(items) ? childOf(items, key) : items;
    value = childOf(value, key);
    schema = variantFor(value, isRecord(member) ? member : {});
  }
  return { path, value, schema };
}

function typeOf(variant: Schema): string {
  return String(childOf(variant.properties?.type, 'const'));
}

/** The member of a union that the value's `type` picks; the union itself if there is none. */
function variantFor(value: unknown, schema: Schema): Schema {
  if (!isRecord(value)) return schema;
  const matches = (variant: Schema): boolean =>
    value.type === undefined ? !variant.required?.includes('type') : value.type === typeOf(variant);
  return schema.oneOf?.find(matches) ?? schema;
}

function unknownKey({ path, value, schema }: Place, key: string, root: Place): string {
  const known = Object.keys(schema.properties ?? {});
  const opening = `Unknown key ${nameOf([...path, key])}.`;
  const siblings = placeAt({ ...root, value: undefined }, path).schema.oneOf ?? [];
  const owner = siblings.find((variant) => childOf(variant.properties, key));
  if (owner && childOf(value, 'type') === undefined) {
    return `${opening} It needs "type": "${typeOf(owner)}" beside it.`;
  }
  const homes = path.length > 1 ? [] : homesOf(key, root.schema, []);
  const guess = homes.length > 0 ? homes.join(' or ') : nameOf([...path, nearest(key, known)]);
  return `${opening} Did you mean ${guess}? ${nameOf(path)} takes ${known.join(', ')}.`;
}

/** Where a key of this name belongs, outside lists and unions. */
function homesOf(key: string, schema: Schema, path: Path): string[] {
  return Object.entries(schema.properties ?? {}).flatMap(([name, member]) =>
    name === key ? [nameOf([...path, name])] : isRecord(member) ? homesOf(key, member, [...path, name]) : [],
  );
}

function badValue(issue: Issue, root: Place): string {
  const { path, value, schema } = placeAt(root, issue.path);
  const name = nameOf(path);
  if (issue.code === 'custom') {
    return `${name} ${value === undefined ? '' : `is ${show(value)}, but `}${issue.message}.`;
  }
  const choices =
    issue.code === 'invalid_union'
      ? placeAt(root, path.slice(0, -1)).schema.oneOf?.map(typeOf)
      : schema.enum?.map(String);
  const wanted = choices ? `one of ${choices.map((choice) => show(choice)).join(', ')}` : expectation(schema);
  const advice =
    choices && typeof value === 'string' ? `Did you mean "${nearest(value, choices)}"?` : hint(value, schema);
  const fault = value === undefined ? 'is missing, and' : `is ${sizeOrValue(value)}, but`;
  return `${name} ${fault} must be ${wanted}. ${advice}`.trimEnd();
}

function sizeOrValue(value: unknown): string {
  return Array.isArray(value) && value.length > 6 ? `a list of ${value.length} items` : show(value);
}

function hint(value: unknown, { type, description = '' }: Schema): string {
  const isQuotedNumber =
    (type === 'number' || type === 'integer') &&
    typeof value === 'string' &&
    Number.isFinite(parseFloat(value));
  const meaning = description && `(${description})`;
  return isQuotedNumber ? `Write it with no quotes or unit, and a point for decimals. ${meaning}` : meaning;
}

function expectation(schema: Schema): string {
  const limits = (phrases: Record<string, unknown>): string =>
    Object.entries(phrases)
      .flatMap(([phrase, limit]) => (limit === undefined ? [] : ` ${phrase} ${show(limit)}`))
      .join(' and');
  switch (schema.type) {
    case 'number':
    case 'integer':
      return (
        (schema.type === 'integer' ? 'a whole number' : 'a number') +
        limits({
          above: schema.exclusiveMinimum,
          'no less than': schema.minimum,
          below: schema.exclusiveMaximum,
          'no more than': schema.maximum,
        })
      );
    case 'string':
      return schema.minLength ? 'text that is not empty' : 'text';
    case 'boolean':
      return 'true or false';
    case 'array':
      return Array.isArray(schema.items)
        ? `a list of ${[...new Set([schema.minItems ?? schema.items.length, schema.items.length])].join(' or ')} numbers`
        : `a list of${limits({ 'at least': schema.minItems, 'at most': schema.maxItems })} items`;
    default:
      return 'an object, in braces';
  }
}
