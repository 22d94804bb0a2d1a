import { extent } from '../../host/math/arrays.js';
import { add, at, type Complex } from '../../host/math/complex.js';
import { interpolate } from '../../host/math/interpolation.js';
import type { Box, Grid } from '../grid.js';
import type { Fields, Section } from '../result.js';
import type { Run } from '../solve/report.js';
import { waterKernel } from './kernels.js';
import { patchAround } from './patch.js';
import { pressureOf } from './quantities.js';
import { TILE_CELLS, tileCost } from './source.js';

export type SectionPoints = Pick<Section, 'distance' | 'x' | 'y' | 'z'>;
type WaterField = Pick<Fields, 'potential' | 'velocity' | 'scatteredPotential'>;

/** Splits evenly spaced points of a line into runs that each fit a tile. */
export function stretchesOf(
  x: Float64Array,
  y: Float64Array,
  solved: Grid,
): { first: number; end: number; box: Box }[] {
  const step = x.length > 1 ? Math.max(Math.abs(x[1] - x[0]), Math.abs(y[1] - y[0])) : 0;
  const most = Math.min(x.length, Math.floor((TILE_CELLS * solved.spacing) / step) + 1);
  return Array.from({ length: Math.ceil(x.length / most) }, (_, i) => {
    const [first, end] = [i * most, Math.min((i + 1) * most, x.length)];
    return { first, end, box: { x: extent(x.subarray(first, end)), y: extent(y.subarray(first, end)) } };
  });
}

/** At evenly spaced points of a line, at the height z ≤ 0. */
export function waterAt(
  { scene, excitation, answer }: Run,
  x: Float64Array,
  y: Float64Array,
  z: number,
): WaterField {
  const { source } = answer.radiated;
  const { grid } = source;
  const kernel = waterKernel(scene.physics.medium, grid.spacing, z);
  const [potential, velocity, scatteredPotential] = [0, 1, 2].map(() => new Float64Array(2 * x.length));
  const store = (point: number, [w, phi]: readonly Complex[]): void => {
    const incident = excitation.incidentAt(x[point], y[point], z);
    const put = (field: Float64Array, { re, im }: Complex): void => {
      field.set([re, im], 2 * point);
    };
    put(scatteredPotential, phi);
    put(potential, add(phi, incident.potential));
    put(velocity, add(w, incident.velocity));
  };
  for (const { first, end, box } of stretchesOf(x, y, grid)) {
    const patch = patchAround(grid, box);
    const planes = tileCost(grid, box, end - first).direct ? undefined : source.convolveOn(kernel, patch);
    for (let point = first; point < end; point++) {
      if (planes) {
        const [column, row] = [(x[point] - patch.x0) / grid.spacing, (y[point] - patch.y0) / grid.spacing];
        store(
          point,
          planes.map((plane) => interpolate(plane, patch.nx, column, row)),
        );
      } else {
        const sums = source.sumAt(kernel, x[point], y[point]);
        store(point, [at(sums, 0), at(sums, 1)]);
      }
    }
  }
  return { potential, velocity, scatteredPotential };
}

export function sectionAt(run: Run, points: SectionPoints): Section {
  const { x, y, z } = points;
  const [potential, velocity] = [0, 1].map(() => new Float64Array(2 * x.length * z.length));
  z.forEach((height, level) => {
    const row = waterAt(run, x, y, height);
    potential.set(row.potential, 2 * level * x.length);
    velocity.set(row.velocity, 2 * level * x.length);
  });
  return { ...points, potential, velocity, pressure: pressureOf(run.scene, potential) };
}
