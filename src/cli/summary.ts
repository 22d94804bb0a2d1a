import { formatLength, significant } from '../io/plot/numbers.js';
import type { ComplexPair, Probe, StopReason, Summary } from '../result.js';
import { table } from './table.js';

const OUTCOME: Record<StopReason, string> = {
  converged: 'converged',
  maxIterations: 'NOT CONVERGED: reached the iteration limit',
  stalled: 'NOT CONVERGED: the residual stopped falling',
};

/** Six digits, with an exponent where they would follow a row of zeros. */
function real(value: number): string {
  return value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(5) : value.toPrecision(6);
}

function complex([re, im]: ComplexPair): string {
  return `${re < 0 ? '' : ' '}${real(re)} ${im < 0 ? '-' : '+'} ${real(Math.abs(im))}i`;
}

/** The estimate holds only for a solution of the equation. */
function errorRows({ converged, errorEstimate }: Summary): string[][] {
  if (!converged || errorEstimate === 0) return [];
  return [['Grid error', `about ${errorEstimate.toExponential(0)} of the fields (estimated)`]];
}

function waveLine({ omega, wavenumber }: Summary): string {
  const [re, im] = wavenumber;
  const k = im === 0 ? significant(re, 6) : complex(wavenumber).trim();
  const period = significant((2 * Math.PI) / omega, 4);
  return `period ${period} s, wavelength ${formatLength((2 * Math.PI) / re)}, wavenumber ${k} rad/m`;
}

function energyRows({ energy }: Summary): string[][] {
  if (!energy) return [];
  const names = ['scattered', 'absorbed', 'extinguished'] as const;
  return [['Energy widths', names.map((name) => `${name} ${significant(energy[name], 6)} m`).join(', ')]];
}

function probeTable(probes: readonly Probe[], omega: number): string {
  return table([
    ['Probe', 'x (m)', 'y (m)', ' potential (m²/s)', ' velocity (m/s)', 'amplitude (m)'],
    ...probes.map(({ x, y, potential, velocity }, index) => [
      String(index),
      significant(x, 10),
      significant(y, 10),
      complex(potential),
      complex(velocity),
      real(Math.hypot(...velocity) / omega),
    ]),
  ]);
}

/** A solve's summary for a person to read. */
export function describeSummary(summary: Summary): string {
  const { grid, seconds, probes } = summary;
  const time = (value: number): string => `${value.toFixed(2)} s`;
  const facts = table([
    ['Result', OUTCOME[summary.stopReason]],
    ['Iterations', `${summary.iterations}, to a relative residual of ${summary.residual.toExponential(1)}`],
    ...errorRows(summary),
    ['Wave', waveLine(summary)],
    ['Background', `ice ${significant(summary.backgroundThickness, 6)} m thick`],
    ['Grid', `${grid.nx} × ${grid.ny} nodes, ${formatLength(grid.spacing)} apart`],
    ['Method', `${summary.quadrature} quadrature, preconditioner ${summary.preconditioner}`],
    ['Back end', `${summary.backend}: ${summary.device}`],
    ['Time', `${time(seconds.total)} (set-up ${time(seconds.setup)}, solve ${time(seconds.solve)})`],
    ...energyRows(summary),
    ...summary.notes.map((note) => ['Note', note]),
  ]);
  return probes.length > 0 ? `${facts}\n\n${probeTable(probes, summary.omega)}` : facts;
}
