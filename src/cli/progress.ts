import type { Progress } from '../result.js';

const BAR_CELLS = 24;
const REDRAW_MS = 80;
/** A log gets its first line after this long, and each later one at twice the age, a minute apart at most. */
const FIRST_LINE_MS = 2000;
const LONGEST_GAP_MS = 60_000;
const ERASE_LINE = '\r\x1b[K';

export interface ProgressDisplay {
  readonly update: (progress: Progress) => void;
  /** Leaves the terminal's line empty. */
  readonly clear: () => void;
}

type Screen = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

/** log(residual) / log(tolerance), which grows about evenly under GMRES. */
function fractionDone({ stage, residual, tolerance }: Progress): number {
  if (stage !== 'solve') return stage === 'setup' ? 0 : 1;
  return Math.min(1, Math.max(0, Math.log10(residual) / Math.log10(tolerance) || 0));
}

function describe({ stage, iterations, residual }: Progress, elapsedMs: number): string {
  const doing = {
    setup: 'setting up',
    solve: `iteration ${iterations}, residual ${residual.toExponential(1)}`,
    fields: 'computing the fields',
  }[stage];
  return `${doing}, ${(elapsedMs / 1000).toFixed(1)} s`;
}

function bar(screen: Screen, elapsed: () => number): ProgressDisplay {
  let drawn: { at: number; stage: Progress['stage'] } | undefined;
  return {
    update(progress) {
      const at = elapsed();
      if (drawn?.stage === progress.stage && at - drawn.at < REDRAW_MS) return;
      drawn = { at, stage: progress.stage };
      const done = fractionDone(progress);
      const cells = '█'.repeat(Math.floor(done * BAR_CELLS)).padEnd(BAR_CELLS, '░');
      const line = `${cells} ${String(Math.floor(100 * done)).padStart(3)}%  ${describe(progress, at)}`;
      // A line that wrapped could not be erased.
      screen.write(ERASE_LINE + line.slice(0, (screen.columns || 80) - 1));
    },
    clear() {
      if (drawn) screen.write(ERASE_LINE);
    },
  };
}

function sparseLines(screen: Screen, elapsed: () => number): ProgressDisplay {
  let due = FIRST_LINE_MS;
  return {
    update(progress) {
      const at = elapsed();
      if (at < due) return;
      due = at + Math.min(at, LONGEST_GAP_MS);
      screen.write(`${describe(progress, at)}\n`);
    },
    clear: () => undefined,
  };
}

/** A bar on a terminal; elsewhere plain lines, few enough for a log. `now` is in milliseconds. */
export function showProgress(screen: Screen, now = (): number => performance.now()): ProgressDisplay {
  const start = now();
  const display = screen.isTTY && process.env.TERM !== 'dumb' ? bar : sparseLines;
  return display(screen, () => now() - start);
}
