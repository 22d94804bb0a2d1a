import type { Result } from '../../src/index.js';
import { formatArea, formatStress, significant } from '../../src/io/plot/numbers.js';
import type { FarField } from '../../src/result.js';
import { byId, html, svg } from './dom.js';
import type { Workspace } from './workspace.js';

/** The plot's radius in its own units, and the dB under the peak at its centre and between its rings. */
const RADIUS = 60;
const DEPTH = 40;
const RING_STEP = 10;

function figuresOf({ peak, brokenArea, energy }: Result): Record<string, string> {
  const width = (metres: number): string => `${significant(metres, 4)} m`;
  return {
    'Peak strain': `${significant(1e6 * peak.strain, 3)} µm/m`,
    'Stress there': formatStress(peak.stress),
    'At x, y': `${Math.round(peak.x)}, ${Math.round(peak.y)} m`,
    ...(brokenArea !== undefined && { 'Broken area': formatArea(brokenArea) }),
    ...(energy && {
      'Scattered width': width(energy.scattered),
      'Absorbed width': width(energy.absorbed),
      'Extinguished width': width(energy.extinguished),
      Imbalance: Math.abs(energy.imbalance).toExponential(1),
    }),
  };
}

function polarPlot({ direction, amplitude }: FarField): SVGElement[] {
  const sizes = Array.from(direction, (_, i) => Math.hypot(amplitude[2 * i], amplitude[2 * i + 1]));
  const peak = sizes.reduce((a, b) => Math.max(a, b), 0);
  const points = sizes.map((size, i) => {
    const reach = size > 0 ? RADIUS * Math.max(0, 1 + (20 * Math.log10(size / peak)) / DEPTH) : 0;
    const angle = (direction[i] * Math.PI) / 180;
    return `${(reach * Math.cos(angle)).toFixed(1)},${(-reach * Math.sin(angle)).toFixed(1)}`;
  });
  return [
    ...Array.from({ length: DEPTH / RING_STEP }, (_, ring) =>
      svg('circle', { r: (RADIUS * (ring + 1) * RING_STEP) / DEPTH }),
    ),
    svg('polygon', { points: points.join(' ') }),
    svg('text', { x: RADIUS + 5, y: 4 }, '+x'),
    svg('text', { y: RADIUS + 15, 'text-anchor': 'middle' }, `Far field, with rings every ${RING_STEP} dB`),
  ];
}

/** Keeps the peak, the energy widths and the far field in step with the full answer. */
export function setUpAnswers(workspace: Workspace): void {
  const plot = byId<SVGElement>('polar');
  workspace.onChange(() => {
    const { result } = workspace;
    const rows = Object.entries(result ? figuresOf(result) : {}).map(([name, value]) =>
      html('tr', {}, html('th', { scope: 'row' }, name), html('td', {}, value)),
    );
    byId('answers').replaceChildren(...rows);
    plot.replaceChildren(...(result?.farField ? polarPlot(result.farField) : []));
  });
}
