import type { Grid, Result, StopReason } from '../../src/index.js';
import { formatLength, significant } from '../../src/io/plot/numbers.js';
import type { SolveProgress } from '../model/index.js';
import { byId, html } from './dom.js';

type Figures = Readonly<Record<string, string>>;

const STAGES = { setup: 'Setting up', solve: 'Solving', fields: 'Computing the fields' };
const ENDINGS: Record<StopReason, string> = {
  converged: 'Solved',
  maxIterations: 'Not converged: out of iterations',
  stalled: 'Not converged: the residual stalled',
};

export function describeGrid({ nx, ny, spacing }: Pick<Grid, 'nx' | 'ny' | 'spacing'>): string {
  return `${nx} × ${ny} at ${formatLength(Number(spacing.toPrecision(3)))}`;
}

function tell(state: 'working' | 'solved' | 'failed', headline: string, figures: Figures = {}): void {
  const status = byId('status');
  status.dataset.state = state;
  // A screen reader waits for the outcome, instead of reading out each iteration.
  status.ariaBusy = String(state === 'working');
  status.replaceChildren(
    html('strong', {}, headline),
    ...Object.entries(figures).flatMap(([name, value]) => [
      ' ',
      html('span', {}, html('small', {}, `${name} `), value),
    ]),
  );
}

export function tellStart(): void {
  tell('working', STAGES.setup);
}

export function tellProgress({ stage, preview, iterations, residual }: SolveProgress): void {
  const figures = { iterations: String(iterations), residual: residual.toExponential(1) };
  tell('working', `${STAGES[stage]}${preview ? ' (preview)' : ''}`, iterations ? figures : {});
}

/** For the full answer alone, which is called solved only if it converged. */
export function tellResult(result: Result): void {
  tell(result.converged ? 'solved' : 'failed', ENDINGS[result.stopReason], {
    iterations: String(result.iterations),
    residual: result.residual.toExponential(1),
    'error estimate': result.errorEstimate.toExponential(1),
    grid: describeGrid(result.grid),
    time: `${significant(result.seconds.total, 2)} s`,
    adapter: result.device,
  });
}

export function tellFailure(): void {
  tell('failed', 'No answer');
}

/** Marks a picture that is not the scene's full answer. */
export function markPicture(mark: string | undefined): void {
  Object.assign(byId('badge'), { hidden: !mark, textContent: mark ?? '' });
}
