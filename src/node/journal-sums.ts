// The saved state of an ensemble's or a sea's reduction: a line of JSON, then little-endian float64s, then the
// SHA-256 of both.
import { createHash } from 'node:crypto';
import type { Projection } from '../io/raster.js';
import { readIfPresent } from './journal.js';
import { replaceLocked } from './output-file.js';

const SUMS_SUFFIX = '.sums';
const FORMAT = 'flexwave-sums';
const VERSION = 1;
const DIGEST_BYTES = 32;

export interface Sums {
  /** Of the journal's header. */
  readonly fingerprint: string;
  /** The indices of the rows that are in the sums. */
  readonly rows: ReadonlySet<number>;
  readonly state: Float64Array;
  readonly projection?: Projection;
}

interface Preamble extends Pick<Sums, 'fingerprint' | 'projection'> {
  readonly format: string;
  readonly version: number;
  /** Runs of indices, each [first, last]. */
  readonly rows: readonly (readonly [number, number])[];
}

export const sumsBeside = (journal: string): string => journal + SUMS_SUFFIX;

const digestOf = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

function runsOf(rows: ReadonlySet<number>): [number, number][] {
  const runs: [number, number][] = [];
  for (const index of Uint32Array.from(rows).sort()) {
    const last = runs.at(-1);
    if (last?.[1] === index - 1) last[1] = index;
    else runs.push([index, index]);
  }
  return runs;
}

export async function writeSums(
  journal: string,
  { fingerprint, rows, state, projection }: Sums,
): Promise<void> {
  const preamble: Preamble = {
    format: FORMAT,
    version: VERSION,
    fingerprint,
    rows: runsOf(rows),
    projection,
  };
  const body = Buffer.concat([
    Buffer.from(`${JSON.stringify(preamble)}\n`),
    new Uint8Array(state.buffer, state.byteOffset, state.byteLength),
  ]);
  await replaceLocked(sumsBeside(journal), Buffer.concat([body, digestOf(body)]));
}

/** Nothing, if the file is absent, damaged or of another version. */
export async function readSums(journal: string): Promise<Sums | undefined> {
  const bytes = await readIfPresent(sumsBeside(journal));
  if (!bytes) return undefined;
  const body = bytes.subarray(0, -DIGEST_BYTES);
  if (!digestOf(body).equals(bytes.subarray(-DIGEST_BYTES))) return undefined;
  const start = body.indexOf('\n') + 1;
  const { format, version, fingerprint, rows, projection } = JSON.parse(
    body.toString('utf8', 0, start),
  ) as Preamble;
  if (format !== FORMAT || version !== VERSION) return undefined;
  const indices = rows.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i),
  );
  // The copy is aligned.
  const state = new Float64Array(new Uint8Array(body.subarray(start)).buffer);
  return { fingerprint, rows: new Set(indices), state, projection };
}
