import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { problemJsonSchema } from '../../src/problem/definition.js';

const schema = problemJsonSchema();

/** The name of every key in a JSON Schema, at any depth. */
function keysIn(node: unknown): string[] {
  if (typeof node !== 'object' || node === null) return [];
  const own = 'properties' in node ? Object.keys(node.properties as object) : [];
  return [...own, ...Object.values(node).flatMap(keysIn)];
}

test('the published schema is current (npx vitest run test/problem -u rewrites it)', async () => {
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../docs/problem.schema.json');
});

test('it asks only for what has no default, and refuses unknown keys', () => {
  expect(schema).toMatchObject({
    required: ['wave', 'ice'],
    additionalProperties: false,
    properties: {
      wave: { minProperties: 1, maxProperties: 1 },
      ice: { anyOf: [{ required: ['thickness'] }, { required: ['map'] }] },
    },
  });
});

test('the manual names every key', () => {
  const manual = ['problem', 'maps']
    .map((page) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8'))
    .join('');
  const named = new Set(manual.match(/`[\w$.]+`/g)?.flatMap((code) => code.slice(1, -1).split('.')));
  expect(keysIn(schema)).toContain('steepness');
  expect(keysIn(schema).filter((key) => !named.has(key))).toEqual([]);
});
