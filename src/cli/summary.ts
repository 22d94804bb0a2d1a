import { formatArea, formatLength, formatStress, significant } from '../io/plot/numbers.js';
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
  return [
    ['Energy widths', names.map((name) => `${name} ${significant(energy[name], 6)} m`).join(', ')],
    ['Energy balance', `out by ${Math.abs(energy.imbalance).toExponential(1)} (relative)`],
  ];
}

function strainRows({ peak, brokenArea, grid }: Summary): string[][] {
  const decimals = Math.max(0, Math.ceil(1 - Math.log10(grid.spacing)));
  const [x, y] = [peak.x, peak.y].map((metres) => Number(metres.toFixed(decimals)));
  const size = `${peak.strain.toExponential(3)}, with a stress of ${formatStress(peak.stress)}`;
  const rows = [['Peak strain', `${size}, at x ${x} m, y ${y} m`]];
  if (brokenArea !== undefined)
    rows.push([
      'Breaking',
      brokenArea > 0 ? `over ${formatArea(brokenArea)} of the grid` : 'nowhere on the grid',
    ]);
  return rows;
}

function plateRows({ plateResidual }: Summary): string[][] {
  if (plateResidual === undefined) return [];
  return [['Plate residual', `${plateResidual.toExponential(1)} (relative, by finite differences)`]];
}

function probeTable(probes: readonly Probe[], omega: number): string {
  const submerged = probes.some(({ z }) => z !== undefined);
  const axes = submerged ? (['x', 'y', 'z'] as const) : (['x', 'y'] as const);
  const headings = [' potential (m²/s)', ' velocity (m/s)', 'amplitude (m)', 'strain'];
  return table([
    ['Probe', ...axes.map((axis) => `${axis} (m)`), ...headings],
    ...probes.map((probe, index) => [
      String(index),
      ...axes.map((axis) => significant(probe[axis] ?? 0, 10)),
      complex(probe.potential),
      complex(probe.velocity),
      real(Math.hypot(...probe.velocity) / omega),
      probe.strain.toExponential(3),
    ]),
  ]);
}

/** A solve's summary for a person to read. `depth` is the water's, in m, unless it is deep. */
export function describeSummary(summary: Summary, depth?: number): string {
  const water = depth === undefined ? 'deep water' : `${significant(depth, 6)} m of water`;
  const { grid, seconds, probes } = summary;
  const time = (value: number): string => `${value.toFixed(2)} s`;
  const facts = table([
    ['Result', OUTCOME[summary.stopReason]],
    ['Iterations', `${summary.iterations}, to a relative residual of ${summary.residual.toExponential(1)}`],
    ...errorRows(summary),
    ['Wave', waveLine(summary)],
    ['Background', `ice ${significant(summary.backgroundThickness, 6)} m thick, on ${water}`],
    ['Grid', `${grid.nx} × ${grid.ny} nodes, ${formatLength(grid.spacing)} apart`],
    ['Method', `${summary.quadrature} quadrature, preconditioner ${summary.preconditioner}`],
    ['Back end', `${summary.backend}: ${summary.device}`],
    ['Time', `${time(seconds.total)} (set-up ${time(seconds.setup)}, solve ${time(seconds.solve)})`],
    ...strainRows(summary),
    ...energyRows(summary),
    ...plateRows(summary),
    ...summary.notes.map((note) => ['Note', note]),
  ]);
  return probes.length > 0 ? `${facts}\n\n${probeTable(probes, summary.omega)}` : facts;
}
