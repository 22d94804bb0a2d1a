import { extent } from '../../host/math/arrays.js';
import { boxOf, type Grid } from '../grid.js';
import type { Peak } from '../result.js';
import type { Run } from '../solve/report.js';
import { nodeOf } from './patch.js';
import { probeAt, strainsOn, type Strains } from './surface.js';

/** So many of the grid's crests are followed at first, and half as many after each zoom. */
const CANDIDATES = 8;
/** Each zoom looks at 5 × 5 points, this many times closer than the last. */
const [ZOOMS, ZOOM] = [6, 2.5];

/** The highest nodes that no neighbour exceeds, highest first. */
function crests(
  { grid, strain, stress }: Strains,
  count: number,
  counts: (x: number, y: number) => boolean,
): Peak[] {
  const { nx, ny } = grid;
  const exceeded = (node: number): boolean => {
    const [column, row] = [node % nx, Math.floor(node / nx)];
    for (let j = Math.max(row - 1, 0); j <= Math.min(row + 1, ny - 1); j++) {
      for (let i = Math.max(column - 1, 0); i <= Math.min(column + 1, nx - 1); i++)
        if (strain[j * nx + i] > strain[node] && counts(...nodeOf(grid, j * nx + i))) return true;
    }
    return false;
  };
  const found: Peak[] = [];
  for (let node = 0, least = -1; node < strain.length; node++) {
    if (!(strain[node] > least) || exceeded(node)) continue;
    const [x, y] = nodeOf(grid, node);
    if (!counts(x, y)) continue;
    found.push({ strain: strain[node], stress: stress[node], x, y });
    found.sort((a, b) => b.strain - a.strain).splice(count);
    if (found.length === count) least = found[count - 1].strain;
  }
  return found;
}

/** The greatest strain within the solve's grid or under a point load. */
export function findPeak(run: Run, fields: Strains): Peak {
  const { grid } = fields;
  const box = boxOf(grid);
  const counts = (x: number, y: number): boolean =>
    x >= box.x[0] && x <= box.x[1] && y >= box.y[0] && y <= box.y[1];
  let peaks = crests(fields, CANDIDATES, counts);
  for (let zoom = 0, step = grid.spacing; zoom < ZOOMS && peaks.length > 0; zoom++, step /= ZOOM) {
    // Points `step` apart miss a crest of the shortest wave that the grid holds by at most this share.
    const slack = Math.min(0.5, ((Math.PI * step) / grid.spacing) ** 2 / 4);
    const [least, spacing] = [(1 - slack) * peaks[0].strain, step / ZOOM];
    peaks = peaks
      .filter((peak, rank) => peak.strain >= least && rank < Math.max(1, CANDIDATES >> zoom))
      .map((peak) => {
        const view: Grid = { x0: peak.x - 2 * spacing, y0: peak.y - 2 * spacing, nx: 5, ny: 5, spacing };
        return crests(strainsOn(run, view), 1, counts).at(0) ?? peak;
      })
      .sort((a, b) => b.strain - a.strain);
  }
  const underLoads = run.excitation.points.map(({ x, y }) => {
    const { strain, stress } = probeAt(run, x, y);
    return { strain, stress, x, y };
  });
  return (
    [...underLoads, ...peaks].sort((a, b) => b.strain - a.strain).at(0) ?? {
      strain: NaN,
      stress: NaN,
      x: grid.x0,
      y: grid.y0,
    }
  );
}

/** Where a greater strain than the peak may lie. */
export function peakNotes({ excitation }: Run, { grid, strain }: Strains, peak: Peak): string[] {
  if (excitation.points.some(({ x, y }) => x === peak.x && y === peak.y)) return [];
  const { x, y } = boxOf(grid);
  const inset = Math.min(peak.x - x[0], x[1] - peak.x, peak.y - y[0], y[1] - peak.y);
  const isUniform = extent(strain)[0] >= (1 - 1e-9) * peak.strain;
  return inset < grid.spacing / 2 && !isUniform
    ? ["The strain peaks at the grid's edge, and may be greater beyond it. Look there with output.window."]
    : [];
}
