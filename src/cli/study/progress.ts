// The progress of many solves, with the time left.
import type { SweepRow } from '../../sweep/types.js';
import { formatDuration, showStatus, type ProgressDisplay, type Screen } from '../progress.js';

/** The pace is that of so many rows, which is enough to hold a set-up and the directions that share it. */
const RECENT_ROWS = 72;
const LOOK = { cells: 16, longestGapMs: 300_000 };

export interface Tally {
  readonly total: number;
  /** Failed rows too. */
  readonly done: number;
  readonly failed: number;
}

export interface StudyProgress extends ProgressDisplay {
  readonly count: (row: Pick<SweepRow, 'converged'>) => void;
}

/** `start` counts the rows of earlier runs, which say nothing of the pace. `now` is in milliseconds. */
export function showStudyProgress(
  screen: Screen,
  start: Tally,
  now = (): number => performance.now(),
): StudyProgress {
  const display = showStatus(screen, now, LOOK);
  const { total } = start;
  let { done, failed } = start;
  /** When each recent row began, and then the row in hand. */
  const begun = [now()];

  const timeLeft = (): string[] => {
    const rows = begun.length - 1;
    if (rows === 0 || done === total) return [];
    const pace = (begun[rows] - begun[0]) / rows;
    const inHand = Math.min(pace, now() - begun[rows]);
    return [`about ${formatDuration((pace * (total - done) - inHand) / 1000)} left`];
  };
  const show = (doing: string[]): void => {
    const text = (): string =>
      [`${done}/${total} rows`, ...(failed > 0 ? [`${failed} failed`] : []), ...timeLeft(), ...doing].join(
        ', ',
      );
    display.show({ fraction: done / total, phase: '', text });
  };
  return {
    update({ stage, iterations }) {
      show([stage === 'setup' ? 'setting up' : `iteration ${iterations}`]);
    },
    count({ converged }) {
      done++;
      if (!converged) failed++;
      begun.push(now());
      // The first row pays for starting up, so it is dropped as soon as there is another.
      if (begun.length > RECENT_ROWS + 1 || done === start.done + 2) begun.shift();
      show([]);
    },
    clear: display.clear,
  };
}
