import { EXIT } from './exit-status.js';

/** Control characters but the newline, and those that reorder text. */
const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Bidi_Control}]/gu;

/** Spells out what could drive a terminal as `\u001b` and the like, which leaves JSON valid and equal. */
function printable(text: string): string {
  return text.replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** A reader that leaves early, as `head` does, is no fault. Any other loss of output is. */
export function ignoreClosedPipes(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (fault: NodeJS.ErrnoException) => {
    if (fault.code === 'EPIPE') return;
    printError(`error: Cannot write to standard output: ${fault.message}`);
    process.exit(EXIT.failed);
  });
}

/** Resolves once the readers have taken all that was printed, or have left. */
export async function flush(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    await new Promise((resolve) => stream.write('', resolve));
  }
  // A stream reports its error after it calls back.
  await new Promise((resolve) => setImmediate(resolve));
}
