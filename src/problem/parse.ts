import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../errors.js';
import { isRecord, show } from './json.js';

const DEEPEST = 32;
/** Bytes or characters. */
const LARGEST = 32 * 2 ** 20;

const COMPLAINTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol:
    'this is not JSON. Keys and text go in straight double quotes, and numbers look like -0.5 or 7e9',
  InvalidNumberFormat: 'this is not a number. Write one like -0.5 or 7e9',
  UnexpectedEndOfNumber: 'a number is unfinished. Write one like -0.5 or 7e9',
  PropertyNameExpected: 'expected a key in double quotes. Decimals take a point, not a comma',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon after the key',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'more follows the end of the problem. Check the braces',
  UnexpectedEndOfComment: 'a comment has no closing */',
  UnexpectedEndOfString: 'text has no closing quote on its line',
  InvalidEscapeCharacter: 'a backslash in text must be doubled. Paths can use / instead',
  InvalidUnicode: 'a backslash in text must be doubled. Paths can use / instead',
  InvalidCharacter: 'text holds a tab or another control character. Remove it',
};

/** Reads JSON with comments and trailing commas, in UTF-8 or UTF-16. `name` labels the errors. */
export function parseProblem(text: string | Uint8Array, name: string): unknown {
  if (text.length > LARGEST) {
    throw new InputError(`${name} is over ${LARGEST / 2 ** 20} MiB, too large for a problem file.`);
  }
  const source = (typeof text === 'string' ? text : decode(text, name)).replace(/^\uFEFF+/, '');
  if (source.trim() === '') throw new InputError(`${name} is empty. A problem needs "wave" and "ice".`);
  return parseJson(source, name);
}

function decode(bytes: Uint8Array, name: string): string {
  // JSON opens with an ASCII character, so UTF-16 without a byte-order mark has a zero in its first two bytes.
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || second === 0;
  const isBig = (first === 0xfe && second === 0xff) || first === 0;
  const encoding = isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8';
  const refusal = (): InputError =>
    new InputError(`${name} is not UTF-8 or UTF-16 text. If it is a problem file, save it as UTF-8.`);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw refusal();
  }
  if (text.includes('\0')) throw refusal();
  return text;
}

/** Stops at the first fault, which also keeps the parser's recursion shallow. */
function parseJson(source: string, name: string): unknown {
  const top: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [top];
  let key = '';

  const refuse = (complaint: string, offset: number, line: number, column: number): never => {
    const [rest] = source.slice(offset, offset + 20).split(/[\r\n]/);
    const near = rest ? `, at ${show(rest)}` : '';
    throw new InputError(`${name}, line ${line + 1}, column ${column + 1}${near}: ${complaint}.`);
  };
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    // Assignment would take "__proto__" for the prototype.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const enter = (child: (typeof open)[number], offset: number, line: number, column: number): void => {
    if (open.length > DEEPEST) refuse(`brackets are nested over ${DEEPEST} deep`, offset, line, column);
    add(child);
    open.push(child);
  };

  visit(
    source,
    {
      onObjectBegin: (offset, _length, line, column) => enter({}, offset, line, column),
      onArrayBegin: (offset, _length, line, column) => enter([], offset, line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onLiteralValue: add,
      onObjectProperty(property, offset, _length, line, column) {
        const parent = open[open.length - 1];
        key = property;
        if (isRecord(parent) && Object.hasOwn(parent, key)) {
          refuse(`the key ${show(key)} appears twice. Keep one`, offset, line, column);
        }
      },
      onError: (code, offset, _length, line, column) =>
        refuse(COMPLAINTS[printParseErrorCode(code)] ?? 'this is not JSON', offset, line, column),
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
