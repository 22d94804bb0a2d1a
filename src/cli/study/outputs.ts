// The files that a study writes. Each can be made again from the journal.
import { InputError } from '../../errors.js';
import { encodeStudy, type StudyResult } from '../../io/write/study-formats.js';
import { loadPlotAssets } from '../../node/assets.js';
import { replaceLocked } from '../../node/output-file.js';
import type { SweepRow } from '../../sweep/types.js';
import { messageOf } from '../failure.js';
import type { Ledger } from './ledger.js';
import { LiveCsv } from './live-csv.js';

/** Files other than CSV are refreshed at most this often, and for at most a twentieth of the time. */
const [REFRESH_MS, REST_PER_WORK] = [60_000, 20];

export const isCsv = (path: string): boolean => /\.csv$/i.test(path);

export class Outputs {
  private readonly tables: LiveCsv[];
  private readonly others: string[];
  private due: number;

  /** `announce` hears of each file before it is written. */
  constructor(
    paths: readonly string[],
    private readonly ledger: Ledger,
    private readonly announce?: (path: string) => void,
    private readonly now = (): number => performance.now(),
  ) {
    this.tables = paths.filter(isCsv).map((path) => new LiveCsv(path, ledger, now));
    this.others = paths.filter((path) => !isCsv(path));
    this.due = now() + REFRESH_MS;
  }

  async start(): Promise<void> {
    for (const table of this.tables) await this.writeTable(table);
  }

  /** Follows a row that the ledger has just taken. A file that cannot be written does not stop the solves. */
  async add(row: SweepRow, warn: (warning: string) => void): Promise<void> {
    const carryOn = (fault: unknown): void => {
      warn(`${messageOf(fault)} The solves go on, and the journal keeps their rows.`);
    };
    for (const table of this.tables) await table.add(row).catch(carryOn);
    const start = this.now();
    if (start < this.due || this.others.length === 0) return;
    const result = this.ledger.result();
    for (const path of this.others) await this.writeOther(path, result).catch(carryOn);
    this.due = this.now() + Math.max(REFRESH_MS, REST_PER_WORK * (this.now() - start));
  }

  /** Writes every file that can be written, and then throws for those that cannot. */
  async finish(result: StudyResult, wrote: (path: string) => void): Promise<void> {
    const faults: string[] = [];
    for (const output of [...this.tables, ...this.others]) {
      try {
        await (typeof output === 'string' ? this.writeOther(output, result) : this.writeTable(output));
        wrote(typeof output === 'string' ? output : output.path);
      } catch (fault) {
        if (!(fault instanceof InputError)) throw fault;
        faults.push(fault.message);
      }
    }
    if (faults.length > 0)
      throw new InputError(`${faults.join(' ')} The journal keeps the rows, so no solve is lost.`);
  }

  private async writeTable(table: LiveCsv): Promise<void> {
    this.announce?.(table.path);
    await table.rewrite();
  }

  private async writeOther(path: string, result: StudyResult): Promise<void> {
    const contents = await encodeStudy(result, path, { loadPlotAssets });
    this.announce?.(path);
    await replaceLocked(path, contents);
  }
}
