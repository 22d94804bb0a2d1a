// A CSV file that follows a running study, in the order asked for.
import { fstatSync, ftruncateSync, writeSync } from 'node:fs';
import { sweepCsv, type SweepCsv } from '../../io/write/sweep-csv.js';
import { replaceLocked, withDescriptor } from '../../node/output-file.js';
import type { SweepRow } from '../../sweep/types.js';
import type { Ledger } from './ledger.js';

/** A file under this size is written again whenever a row falls between others. */
const SMALL_BYTES = 2 ** 20;
/** A larger one waits so many times as long as its last writing took, which bounds the share of the run. */
const REST_PER_WORK = 20;

export class LiveCsv {
  private readonly csv: SweepCsv;
  private readonly lines = new WeakMap<SweepRow, Buffer>();
  /** Of the file, while it holds every row. */
  private current?: { bytes: number; lastIndex: number };
  private due = 0;

  constructor(
    readonly path: string,
    private readonly ledger: Ledger,
    private readonly now = (): number => performance.now(),
  ) {
    this.csv = sweepCsv(ledger.study);
  }

  async rewrite(): Promise<void> {
    const start = this.now();
    const rows = this.ledger.sortedRows();
    const contents = Buffer.concat([Buffer.from(this.csv.header), ...rows.map((row) => this.lineOf(row))]);
    this.current = undefined;
    try {
      await replaceLocked(this.path, contents);
      this.current = { bytes: contents.length, lastIndex: rows.at(-1)?.index ?? -1 };
    } finally {
      const end = this.now();
      this.due = contents.length < SMALL_BYTES ? end : end + REST_PER_WORK * (end - start);
    }
  }

  /** For a row that the ledger has just taken. */
  async add(row: SweepRow): Promise<void> {
    const { current } = this;
    this.current = undefined;
    const line = this.lineOf(row);
    if (current && row.index > current.lastIndex && this.append(line, current.bytes))
      this.current = { bytes: current.bytes + line.length, lastIndex: row.index };
    else if (this.now() >= this.due) await this.rewrite();
  }

  private lineOf(row: SweepRow): Buffer {
    const line = this.lines.get(row) ?? Buffer.from(this.csv.line(row));
    this.lines.set(row, line);
    return line;
  }

  /** In one write, and only to a file that is as it was left. A failure is for `rewrite` to mend or to report. */
  private append(line: Buffer, size: number): boolean {
    try {
      return withDescriptor(this.path, 'r+', (file) => {
        if (fstatSync(file).size !== size) return false;
        const whole = writeSync(file, line, 0, line.length, size) === line.length;
        if (!whole) ftruncateSync(file, size);
        return whole;
      });
    } catch {
      return false;
    }
  }
}
