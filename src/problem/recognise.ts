import type { ByteSource } from '../platform.js';

/** Room for a long opening comment. */
const SNIFF_BYTES = 2 ** 16;
/** White space and JSON's comments, the last of which may be cut short. */
const PREAMBLE = /^(?:\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))*/;

/** UTF-16 shows in its byte-order mark, or in the zero half of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return (first === 0xff && second === 0xfe) || second === 0 ? 'utf-16le' : 'utf-8';
}

/** Tells a problem file from a map: by its extension, or because a JSON object follows its opening comments. */
export async function isProblemFile(source: ByteSource): Promise<boolean> {
  if (/\.json[c5]?$/i.test(source.name)) return true;
  const head = await source.read(0, Math.min(SNIFF_BYTES, source.size));
  return new TextDecoder(encodingOf(head)).decode(head).replace(PREAMBLE, '').startsWith('{');
}
