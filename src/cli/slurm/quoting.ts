// Users' text as bash and Slurm must be given it.
import { posix } from 'node:path';

const PLAIN = /^[\w@%+:,./-]+$/;
/** What would break a line or drive a terminal. The group makes `split` keep it. */
const UNPRINTABLE = /([\p{Cc}\p{Bidi_Control}]+)/u;

/** One word of bash, on one line: sbatch reads a script by lines, and would obey one that began with #SBATCH. */
export function shellWord(text: string): string {
  if (PLAIN.test(text)) return text;
  const spelled = (piece: string): string =>
    `$'${Buffer.from(piece).toString('hex').replace(/../g, '\\x$&')}'`;
  const quoted = (piece: string): string => piece && `'${piece.replaceAll("'", "'\\''")}'`;
  const pieces = text.split(UNPRINTABLE).map((piece, i) => (i % 2 ? spelled(piece) : quoted(piece)));
  return pieces.join('') || "''";
}

/**
 * The value of sbatch's `--output` for a log in `folder`. A backslash anywhere in it turns off all of Slurm's
 * % patterns, so under a folder with one the log takes the name `fixed`.
 */
export function logPattern(folder: string, pattern: string, fixed = pattern): string {
  return folder.includes('\\')
    ? posix.join(folder.replaceAll('\\', '\\\\'), fixed)
    : posix.join(folder.replaceAll('%', '%%'), pattern);
}
