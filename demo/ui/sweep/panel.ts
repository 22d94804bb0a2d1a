import { InputError } from '../../../src/index.js';
import {
  columnsOf,
  csvOf,
  Sweeper,
  waveOn,
  withSomeProbes,
  withWave,
  type Curve,
  type Display,
  type SolverClient,
  type SweepRange,
} from '../../model/index.js';
import { colourOfProbe, PROBE_COLOURS } from '../../view/probe-colours.js';
import { createChoice } from '../choice.js';
import { byId } from '../dom.js';
import { showError } from '../message.js';
import type { Solving } from '../solving.js';
import { download } from '../transfer.js';
import type { Workspace } from '../workspace.js';
import type { Line } from './chart.js';
import { RangeForm } from './form.js';
import { Plot } from './plot.js';
import { tellSweep } from './progress.js';

function linesOf(columns: readonly (number | undefined)[]): Line[] {
  return columns.flatMap((column, probe) => {
    const colour = colourOfProbe(probe);
    return colour && column !== undefined ? [{ probe, column, colour }] : [];
  });
}

function probeNote(columns: readonly (number | undefined)[]): string | undefined {
  if (columns.includes(undefined)) return 'Sweep again to draw the new probes.';
  const most = PROBE_COLOURS.length;
  return columns.length > most ? `The first ${most} probes are drawn, and the CSV has all.` : undefined;
}

/** The button that shows the panel. Returns the function that opens it. */
function setUpToggle(): () => void {
  const [toggle, panel] = [byId('sweep-toggle'), byId('sweep')];
  const show = (open: boolean): void => {
    panel.hidden = !open;
    toggle.ariaExpanded = String(open);
  };
  toggle.addEventListener('click', () => {
    show(panel.hidden);
    if (!panel.hidden) panel.scrollIntoView({ block: 'nearest' });
  });
  return () => show(true);
}

export function setUpSweep(workspace: Workspace, client: SolverClient, solving: Solving): void {
  const [run, save] = [byId<HTMLButtonElement>('sweep-run'), byId<HTMLButtonElement>('save-csv')];
  const open = setUpToggle();
  const sweeper = new Sweeper(client, refresh);
  const form = new RangeForm(workspace.scene);
  const plot = new Plot((index) => {
    const { curve, stale } = sweeper;
    if (curve && !stale) workspace.edit((scene) => withWave(scene, curve.key, curve.values[index]));
  });
  let field: Display['field'] = 'total';
  const markField = createChoice(byId('sweep-field'), { total: 'Total', scattered: 'Scattered' }, (name) => {
    field = name;
    refresh();
  });

  /** None while the boxes hold no sweep. */
  function asked(): SweepRange | undefined {
    try {
      return form.range;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  function refresh(): void {
    const { scene, settings, result } = workspace;
    const { running, stale } = sweeper;
    const range = asked();
    const current = stale ? undefined : sweeper.curve;
    // Before any sweep, the axes show what is asked for.
    const curve: Curve | undefined = sweeper.curve ?? (range && { ...range, scene, rows: [] });
    if (curve) {
      const lines = linesOf(columnsOf(curve, stale ? curve.scene : scene));
      plot.show({ curve, lines, field, shown: stale ? NaN : waveOn(curve, scene, result?.omega) }, !stale);
    }
    const advice = form.note ?? 'Start draws each probe against the wave.';
    tellSweep(current, running, current ? probeNote(columnsOf(current, scene)) : advice);
    markField(field);
    byId('sweep-stale').hidden = !stale;
    run.textContent = running ? 'Stop' : range && sweeper.continues(scene, range) ? 'Continue' : 'Start';
    // A sweep's own probes are placed by the scene's grid.
    run.disabled = !running && !result && settings.probes.length === 0;
    save.disabled = !current?.rows.length;
    solving.setBusy('sweep', running);
  }

  async function start(): Promise<void> {
    const { range } = form;
    form.keep();
    workspace.edit((scene) => withSomeProbes(scene, workspace.plan));
    await sweeper.start(workspace.scene, range);
  }

  byId('sweep-form').addEventListener('input', refresh);
  byId('sweep-form').addEventListener('submit', (event) => {
    event.preventDefault();
    if (sweeper.running) sweeper.stop();
    else start().catch(showError);
  });
  save.addEventListener('click', () => {
    const { scene } = workspace;
    const name = `${scene.origin ?? 'flexwave'}-sweep.csv`;
    if (sweeper.curve) csvOf(sweeper.curve, scene).then((content) => download(name, content), showError);
  });

  let offered = false;
  workspace.onChange(() => {
    form.follow(workspace.scene);
    if (form.offersOwn && !offered) open();
    offered = form.offersOwn;
    sweeper.follow(workspace.scene);
  });
}
