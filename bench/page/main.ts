import { messageOf } from '../../host/gpu/failures.js';
import { describeLabel } from '../format.js';
import { type BackendName, type Listener, type Machine, type Plan, reportOf, type Row } from '../report.js';
import { parseSizes } from '../sizes.js';
import { copySuite } from '../suites/copy.js';
import { DEFAULT_SUITES, SUITES } from '../suites/index.js';
import { runBenchmark } from './client.js';
import { machineFacts, suiteChoice, suiteSection } from './view.js';

function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

const form = byId<HTMLFormElement>('plan');
const [runButton, stopButton, saveButton] = ['run', 'stop', 'save'].map((id) => byId<HTMLButtonElement>(id));
const status = byId('status');

function chosenPlan(): Plan {
  const chosen = new FormData(form);
  const sizes = (chosen.get('sizes') as string).trim();
  if (!chosen.has('suite') || !chosen.has('backend'))
    throw new Error('Choose at least one suite and one back end.');
  return {
    sizes: sizes ? parseSizes(sizes) : undefined,
    suites: chosen.getAll('suite') as string[],
    backends: chosen.getAll('backend') as BackendName[],
    quick: chosen.get('length') === 'quick',
    peers: chosen.has('peers'),
  };
}

function showRows(rows: readonly Row[]): void {
  const sections = [copySuite, ...SUITES].flatMap((suite) => {
    const own = rows.filter((row) => row.suite === suite.name);
    return own.length > 0 ? suiteSection(suite, own) : [];
  });
  byId('results').replaceChildren(...sections);
}

function tally(rows: readonly Row[]): string {
  const count = (wanted: Row['status']): number => rows.filter((row) => row.status === wanted).length;
  return `${count('passed')} answers checked and timed, ${count('failed')} failed, ${count('skipped')} skipped.`;
}

function save(report: object): void {
  const href = URL.createObjectURL(new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: 'flexwave-benchmark.json' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function start(plan: Plan): Promise<void> {
  const rows: Row[] = [];
  let machine: Machine | undefined;
  const listen: Listener = (event) => {
    if (event.type === 'machine') byId('machine').replaceChildren(...machineFacts((machine = event.machine)));
    else if (event.type === 'start') status.textContent = `Measuring ${describeLabel(event.label)}…`;
    else {
      rows.push(event.row);
      showRows(rows);
    }
  };
  const stopper = new AbortController();
  stopButton.onclick = () => stopper.abort();
  saveButton.onclick = () => save(reportOf(plan, machine ? [{ machine, rows }] : []));
  [runButton.disabled, stopButton.disabled, saveButton.disabled] = [true, false, true];
  status.textContent = 'Starting…';
  showRows(rows);
  const ending = await runBenchmark(plan, listen, stopper.signal).then(() => 'Done.', messageOf);
  status.textContent = `${ending} ${tally(rows)}`;
  [runButton.disabled, stopButton.disabled, saveButton.disabled] = [false, true, rows.length === 0];
}

byId('suites').append(...SUITES.map((suite) => suiteChoice(suite, DEFAULT_SUITES.includes(suite.name))));
form.addEventListener('submit', (event) => {
  event.preventDefault();
  try {
    void start(chosenPlan());
  } catch (error) {
    status.textContent = messageOf(error);
  }
});
runButton.disabled = false;

// `npm run bench` drives the page through this.
Object.assign(globalThis, { runBenchmark });
