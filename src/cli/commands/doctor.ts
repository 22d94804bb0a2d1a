import { engines } from '../../../package.json';
import { type Adapter, AGREEMENT, checkMachine, type Checkup, type Trial } from '../checkup.js';
import { EXIT } from '../exit-status.js';
import { table } from '../table.js';
import { print } from '../terminal.js';

const LEAST_NODE = engines.node.replace('>=', '');

function adviceFor({ ok, node, threads, webgpu, solves }: Checkup): string[] {
  const cpuWorks = solves.some((trial) => trial.backend === 'cpu' && trial.ok);
  const driver = `install its driver${process.platform === 'linux' ? ' and the Vulkan loader (libvulkan1)' : ''}`;
  const rules: [applies: boolean, advice: string][] = [
    [node.localeCompare(LEAST_NODE, 'en', { numeric: true }) < 0, `Install Node ${LEAST_NODE} or later.`],
    [!threads, 'Threads cannot share memory here, so the CPU back end uses one core.'],
    [
      !webgpu.available,
      `Solves will run on the CPU. To use a GPU, ${driver}, and install flexwave with its optional "webgpu" package.`,
    ],
    [
      webgpu.available && webgpu.software,
      `The adapter is software, so --backend auto takes the CPU. If this machine has a GPU, ${driver}.`,
    ],
    [!cpuWorks, 'The CPU back end failed. Reinstall flexwave, or in a checkout run "npm run build".'],
    [
      cpuWorks && !ok,
      'WebGPU failed the check. Update the GPU driver, and use --backend cpu until it passes.',
    ],
  ];
  return rules.filter(([applies]) => applies).map(([, advice]) => advice);
}

function adapterRows(adapter: Adapter): string[][] {
  if (!adapter.available) return [['WebGPU', `not available: ${adapter.reason}`]];
  return [
    ['WebGPU', adapter.description],
    ...Object.entries(adapter.limits).map(([name, limit]) => ['', `${name} ${limit.toLocaleString('en')}`]),
  ];
}

function trialRow(trial: Trial): string[] {
  const detail =
    'error' in trial
      ? trial.error
      : `residual ${trial.residual.toExponential(1)} in ${trial.iterations} iterations, ${trial.seconds.toFixed(2)} s`;
  return [`Solve on ${trial.backend}`, `${trial.ok ? 'ok' : 'FAILED'}: ${detail}`];
}

function agreementRows(difference: number | undefined): string[][] {
  if (difference === undefined) return [];
  const verdict = difference <= AGREEMENT ? 'ok' : 'FAILED';
  return [['Agreement', `${verdict}: the back ends' fields differ by ${difference.toExponential(1)}`]];
}

function describeCheckup(checkup: Checkup): string {
  const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;
  const { totalBytes, usableBytes } = checkup.memory;
  return table([
    ['flexwave', checkup.version],
    ['Node', `${checkup.node} on ${checkup.system}`],
    ['Cores', String(checkup.cores)],
    ['Threads', checkup.threads ? 'available' : 'not available'],
    ['Memory', `${gibibytes(totalBytes)}, of which a solve may take ${gibibytes(usableBytes)}`],
    ...adapterRows(checkup.webgpu),
    ...checkup.solves.map(trialRow),
    ...agreementRows(checkup.difference),
  ]);
}

export async function run(flags: { readonly json?: boolean }): Promise<number> {
  const checkup = await checkMachine();
  const advice = adviceFor(checkup);
  print(
    flags.json ? JSON.stringify({ ...checkup, advice }) : [describeCheckup(checkup), ...advice].join('\n\n'),
  );
  return checkup.ok ? EXIT.ok : EXIT.failed;
}
