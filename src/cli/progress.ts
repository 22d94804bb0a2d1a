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

/** How far some work has come. */
export interface Status {
  /** From 0 to 1. */
  readonly fraction: number;
  /** A change of phase is drawn at once. */
  readonly phase: string;
  readonly text: (elapsedMs: number) => string;
}

interface StatusDisplay {
  readonly show: (status: Status) => void;
  readonly clear: () => void;
}

export type Screen = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

/** As in 4.2 s, 42 s, 4 min 12 s, 4 h 12 min and 4 d 12 h. */
export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const [whole, minutes, hours] = [1, 60, 3600].map((unit) => Math.round(seconds / unit));
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  if (minutes < 48 * 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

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

function bar(screen: Screen, elapsed: () => number, width: number): StatusDisplay {
  let drawn: { at: number; phase: string } | undefined;
  return {
    show({ fraction, phase, text }) {
      const at = elapsed();
      if (drawn?.phase === phase && at - drawn.at < REDRAW_MS) return;
      drawn = { at, phase };
      const cells = '█'.repeat(Math.floor(fraction * width)).padEnd(width, '░');
      const line = `${cells} ${String(Math.floor(100 * fraction)).padStart(3)}%  ${text(at)}`;
      // A line that wrapped could not be erased.
      screen.write(ERASE_LINE + line.slice(0, (screen.columns || 80) - 1));
    },
    clear() {
      if (drawn) screen.write(ERASE_LINE);
      drawn = undefined;
    },
  };
}

function sparseLines(screen: Screen, elapsed: () => number, longestGapMs: number): StatusDisplay {
  let due = FIRST_LINE_MS;
  return {
    show({ text }) {
      const at = elapsed();
      if (at < due) return;
      due = at + Math.min(at, longestGapMs);
      screen.write(`${text(at)}\n`);
    },
    clear: () => undefined,
  };
}

/** A bar on a terminal; elsewhere plain lines, few enough for a log. `now` is in milliseconds. */
export function showStatus(
  screen: Screen,
  now: () => number,
  { cells = BAR_CELLS, longestGapMs = LONGEST_GAP_MS } = {},
): StatusDisplay {
  const start = now();
  const elapsed = (): number => now() - start;
  return screen.isTTY && process.env.TERM !== 'dumb'
    ? bar(screen, elapsed, cells)
    : sparseLines(screen, elapsed, longestGapMs);
}

/** The progress of one solve. */
export function showProgress(screen: Screen, now = (): number => performance.now()): ProgressDisplay {
  const { show, clear } = showStatus(screen, now);
  return {
    update(progress) {
      show({ fraction: fractionDone(progress), phase: progress.stage, text: (at) => describe(progress, at) });
    },
    clear,
  };
}
