import { expect, test } from 'vitest';
import { parseProblem } from '../../src/problem/parse.js';

const value = { description: 'Mühlig-Hofmann 🧊', wave: { omega: 7e-1 }, probes: [[-0.5, 2], []], a: null };
const text = JSON.stringify(value, null, 2);
const utf16 = (source: string) => Buffer.from(source, 'utf16le');

test.each<[string, string | Uint8Array]>([
  ['UTF-8', Buffer.from(text)],
  ['a byte-order mark', Buffer.from(`\uFEFF${text}`)],
  ['a byte-order mark in text', `\uFEFF${text}`],
  ['UTF-16LE', utf16(`\uFEFF${text}`)],
  ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
  ['unmarked UTF-16LE', utf16(text)],
  ['unmarked UTF-16BE', utf16(text).swap16()],
  ['Windows line ends', text.replaceAll('\n', '\r\n')],
  ['comments', `// one\n/* two */${text}`],
  ['a trailing comma', text.replace('null', 'null,')],
])('%s reads as JSON.parse reads the plain text', (_, source) => {
  expect(parseProblem(source, 'p.json')).toEqual(value);
});

test.each<[string, string | Uint8Array, string]>([
  ['an empty file', ' \n', 'p.json is empty'],
  ['Latin-1', Buffer.from('{"a": "Mühlig"}', 'latin1'), 'save it as UTF-8'],
  [
    'a missing comma',
    '{\n "a": 1\n "b": 2}',
    'p.json, line 3, column 2, at "\\"b\\": 2}": expected a comma.',
  ],
  ['a decimal comma', '{"a": 1,5}', 'Decimals take a point'],
  ['a repeated key', '{"a": {"a": 1}, "a": 2}', 'column 17, at "\\"a\\": 2}": the key "a" appears twice'],
  ['curly quotes', '{“a”: 1}', 'straight double quotes'],
  ['NaN', '{"a": NaN}', 'numbers look like'],
  ['a Windows path', '{"a": "C:\\ice.nc"}', 'backslash'],
  ['a file cut short', '{"a": [1', 'expected a closing ]'],
  ['two problems', '{}{}', 'more follows'],
  ['deep nesting', '['.repeat(1e5), 'nested over 32 deep'],
])('%s is refused', (_, source, message) => {
  expect(() => parseProblem(source, 'p.json')).toThrow(message);
});

test('"__proto__" is a key like any other', () => {
  expect(Object.keys(parseProblem('{"__proto__": {"a": 1}}', 'p.json') as object)).toEqual(['__proto__']);
});
