import type { Result } from '../result.js';
import type { Excitation } from '../solve/excitation.js';
import type { Scene } from '../solve/scene.js';
import { CORE_THICKNESSES } from './point.js';
import { checkPointSites } from './point-site.js';

type Caveats = Pick<Result, 'errorEstimate' | 'notes' | 'warnings'>;

/** A result's error estimate, notes and warnings, with what the forcing adds to them. */
export function forcingCaveats(
  scene: Scene,
  { points, cut }: Excitation,
  result: Caveats & Pick<Result, 'grid'>,
): Caveats {
  const { accuracy } = scene.problem.solver;
  const contrast = checkPointSites(scene, points, result.grid.spacing);
  const [notes, warnings] = [[...result.notes], [...result.warnings]];
  if (points.length > 0) {
    const core = Number((CORE_THICKNESSES * scene.physics.thickness).toPrecision(3));
    notes.push(
      `Within ${core} m of a point load, moments, strain and stress are those at the centre of a loaded disc of that radius.`,
    );
  }
  if (contrast > accuracy) {
    warnings.push(
      `A point load stands on the tail of the varying ice, which may cost an error of ${contrast.toExponential(0)}. ` +
        'Move it farther off, or use a narrow "gaussian" forcing.',
    );
  }
  if (cut > accuracy) {
    warnings.push(
      `The custom forcing is cut off at ${cut.toExponential(0)} of its peak, which is more than solver.accuracy. ` +
        'Widen its x and y or its grid.',
    );
  }
  return { errorEstimate: Math.max(result.errorEstimate, contrast, cut), notes, warnings };
}
