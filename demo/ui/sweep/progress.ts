import { significant } from '../../../src/io/plot/numbers.js';
import { secondsLeft, type Curve } from '../../model/index.js';
import { byId } from '../dom.js';

function describeTime(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${significant(seconds / 3600, 2)} h`;
}

function describe(curve: Curve, running: boolean): string {
  const { rows, values } = curve;
  const [count, left] = [`${rows.length} of ${values.length} waves`, secondsLeft(curve)];
  const failed = rows.filter(({ converged }) => !converged).length;
  const warned = rows.filter(({ converged, warnings }) => converged && warnings.length > 0).length;
  const ended = rows.length < values.length ? `Stopped at ${count}` : `Swept ${values.length} waves`;
  return [
    running ? count : ended,
    running && left && `about ${describeTime(left)} left`,
    failed && `${failed} failed (×)`,
    warned && `${warned} with a warning (▲)`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Tells how far the scene's `curve` has come, if it has one, and then the `note`. */
export function tellSweep(curve: Curve | undefined, running: boolean, note?: string): void {
  const status = byId('sweep-status');
  const text = [curve && `${describe(curve, running)}.`, note].filter(Boolean).join(' ');
  // A screen reader waits for the outcome, instead of reading out each row.
  status.ariaBusy = String(running);
  if (status.textContent !== text) status.textContent = text;
  byId<HTMLProgressElement>('sweep-progress').value = curve ? curve.rows.length / curve.values.length : 0;
}
