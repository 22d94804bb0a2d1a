import { InputError } from '../../../errors.js';
import type { ByteSource } from '../../../platform.js';
import { checkBytes } from '../../limits.js';

/** Characters. */
const LONGEST_LINE = 2 ** 21;
/** East Asian keyboards' forms of the ASCII characters. */
const FULL_WIDTH = /[\u3000\uff01-\uff5e]/g;
const CHUNK_BYTES = 2 ** 18;
/** The characters and the lines that a file's layout is judged from, at least. */
const SAMPLE = { characters: 2 ** 17, lines: 12 };

/** A line that is not blank, counted from 1. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

export function faultAt(name: string, line: Line, complaint: string): InputError {
  return new InputError(`${name}, line ${line.number}: ${complaint}.`);
}

function encodingOf(head: Uint8Array): string {
  const [first, second] = head;
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return 'utf-8';
  } catch {
    // Digits and separators are the same in every code page, so a wrong guess can only misspell a name.
    return 'windows-1252';
  }
}

/** The file's lines, a batch at a time, so that its text is never held whole. */
export async function* linesOf(source: ByteSource): AsyncGenerator<Line[]> {
  const { name, size } = source;
  let decoder: TextDecoder | undefined;
  let rest = '';
  let number = 0;
  for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
    // A copy, since TextDecoder refuses shared memory.
    const bytes = new Uint8Array(await source.read(offset, Math.min(CHUNK_BYTES, size - offset)));
    const isLast = offset + CHUNK_BYTES >= size;
    decoder ??= new TextDecoder(encodingOf(bytes));
    const chunk = decoder
      .decode(bytes, { stream: !isLast })
      .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
    if (chunk.includes('\0')) {
      throw new InputError(
        `${name} is in an unknown format: it is neither a known kind of map nor text. Save it as UTF-8 ` +
          'text, unpack it if it is an archive, or convert it, for example with gdal_translate.',
      );
    }
    checkBytes(name, size, 'Convert it to GeoTIFF or NetCDF, of which only the crop is read.');
    // The last CR may be half of a CRLF.
    const texts = (rest + chunk).split(isLast ? /\r{0,2}\n|\r/ : /\r{0,2}\n|\r(?!\r?$)/);
    rest = isLast ? '' : (texts.pop() ?? '');
    if (rest.length > LONGEST_LINE) {
      throw new InputError(
        `${name}, line ${number + 1} is over ${LONGEST_LINE} characters long. Break it up.`,
      );
    }
    const batch: Line[] = [];
    for (const text of texts) {
      number++;
      // Joined files keep their byte-order marks, and DOS ends a file with Ctrl-Z.
      if (text.trim() !== '' && text !== '\x1a') batch.push({ number, text: text.replace(/^\uFEFF+/, '') });
    }
    yield batch;
  }
}

/** The opening lines. */
export async function sampleOf(source: ByteSource): Promise<Line[]> {
  const sample: Line[] = [];
  let characters = 0;
  for await (const batch of linesOf(source)) {
    for (const line of batch) {
      sample.push(line);
      characters += line.text.length;
      if (characters > LONGEST_LINE) return sample;
      if (characters > SAMPLE.characters && sample.length >= SAMPLE.lines) return sample;
    }
  }
  return sample;
}

/** What a spreadsheet shows for a formula that fails, in English or German. */
export const FAILED_CELL = '#(?:N/A|NV\\b|DIV/0!|(?:VALUE|WERT|NUM|ZAHL|REF|BEZUG|NULL)!|NAME\\?)';
const COMMENT_MARK = `(?:(?!${FAILED_CELL})#|%|!|//|\`\`\`)`;
/** What opens a line of comment. */
export const COMMENT = new RegExp(`^\\s*"?${COMMENT_MARK}{1,200}`);
const CLOSING_COMMENT = new RegExp(`\\s${COMMENT_MARK}[^"]{0,500}$`);

/** Empty for a line of comment. */
export function withoutComment(text: string): string {
  if (COMMENT.test(text)) return '';
  const start = text.search(CLOSING_COMMENT);
  return start < 0 ? text : text.slice(0, start);
}
