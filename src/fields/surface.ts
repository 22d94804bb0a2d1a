import type { Grid } from '../grid.js';
import type { ComplexPair, Fields, Probe } from '../result.js';
import type { WaveJet } from '../solve/excitation.js';
import type { Run } from '../solve/report.js';
import { sampleMaterial } from '../solve/scene.js';
import { pointGrid } from './patch.js';
import { pressureOf, quantitiesOf, type Plate } from './quantities.js';
import { regrid } from './regrid.js';
import { waterAt } from './water.js';

type WaveFields = Omit<Fields, 'density'>;

function fieldsOf({ scene, excitation }: Run, grid: Grid, jet: WaveJet, plate: Plate): WaveFields {
  const [scatteredPotential, scatteredVelocity] = [jet.potential.slice(), jet.w.slice()];
  excitation.addIncidentJet(jet, grid);
  return { grid: { ...grid }, ...quantitiesOf(scene, jet, plate), scatteredPotential, scatteredVelocity };
}

/** On the solve's own grid. */
export function gridFields(run: Run): Fields {
  const { solver, radiated, solution } = run.answer;
  const plate = { thickness: solver.thickness.slice(), rigidity: solver.rigidity() };
  return { ...fieldsOf(run, solver.grid, radiated.onGrid(), plate), density: solution.density };
}

/** On any grid. */
function waveFields(run: Run, grid: Grid, jet = run.answer.radiated.on(grid)): WaveFields {
  const { thickness, alpha } = sampleMaterial(run.scene, grid);
  return fieldsOf(run, grid, jet, { thickness, rigidity: alpha.value });
}

export type Strains = Pick<Fields, 'grid' | 'strain' | 'stress'>;

/** On a view that stays within a cell of the solve's grid. */
export function strainsOn(run: Run, view: Grid): Strains {
  return waveFields(run, view, run.answer.radiated.curvatureOn(view));
}

export function windowFields(run: Run, window: Grid): Fields {
  const { solver, solution } = run.answer;
  const [density] = regrid(run.machine.pool, [solution.density], solver.grid, window);
  return { ...waveFields(run, window), density };
}

const pair = (values: Float64Array): ComplexPair => [values[0], values[1]];

export function probeAt(run: Run, x: number, y: number, z = 0): Probe {
  const fields = waveFields(run, pointGrid(x, y, run.answer.solver.grid.spacing));
  const water = z < 0 ? waterAt(run, Float64Array.of(x), Float64Array.of(y), z) : fields;
  return {
    x,
    y,
    ...(z < 0 && { z }),
    potential: pair(water.potential),
    velocity: pair(water.velocity),
    scatteredPotential: pair(water.scatteredPotential),
    elevation: pair(fields.elevation),
    slope: { x: pair(fields.slopeX), y: pair(fields.slopeY) },
    acceleration: pair(fields.acceleration),
    pressure: pair(pressureOf(run.scene, water.potential)),
    moments: { xx: pair(fields.momentXX), yy: pair(fields.momentYY), xy: pair(fields.momentXY) },
    strain: fields.strain[0],
    stress: fields.stress[0],
  };
}
