/** The outgoing Green's functions of the uniform plate: G_S, with symbol 2ξ/p, and G_φ, with symbol 1/p. */
import type { Medium } from '../equation.js';
import { abs, add, at, scale, type Complex } from '../math/complex.js';
import { dispersionRoots } from './dispersion.js';
import { contourGreen } from './green-contour.js';
import { greenSeries, seriesLaplacian, seriesSlope, sumSeries } from './green-series.js';

export interface GreenValues {
  /** G_S. */
  readonly G: Complex;
  /** ∂G_S/∂r. */
  readonly dG: Complex;
  /** ΔG_S. */
  readonly lapG: Complex;
  /** ∂ΔG_S/∂r. */
  readonly dLapG: Complex;
  /** G_φ. */
  readonly Gphi: Complex;
}

/** The series serves while every |ρ_j| r is below this, where this many terms reach rounding error. */
const SERIES_REACH = 3;
const SERIES_TERMS = 34;

function seriesGreen(medium: Medium): (r: number) => GreenValues {
  const { G, Gphi } = greenSeries(medium, SERIES_TERMS);
  const dG = seriesSlope(G);
  const lapG = seriesLaplacian(G);
  const dLapG = seriesSlope(lapG);
  return (r) => ({
    G: sumSeries(G, r),
    dG: sumSeries(dG, r),
    lapG: sumSeries(lapG, r),
    dLapG: add(sumSeries(dLapG, r), scale(lapG.log[0], r > 0 ? 1 / r : 0)),
    Gphi: sumSeries(Gphi, r),
  });
}

/**
 * The Green's functions at any distance r ≥ 0. Two of them diverge at r = 0, and there give what is left:
 * `lapG` is the limit of ΔG_S − ln(r)/πα0, and `dLapG` is that of ∂ΔG_S/∂r − 1/(πα0 r), which is zero.
 */
export function greenFunctions(medium: Medium): (r: number) => GreenValues {
  const roots = dispersionRoots(medium);
  const reach = SERIES_REACH / Math.max(...roots.map(abs));
  const near = seriesGreen(medium);
  const far = contourGreen(medium, roots);
  return (r) => {
    if (!(r >= 0 && r < Infinity))
      throw new RangeError(`A distance must be finite and not negative, not ${r}.`);
    if (r <= reach) return near(r);
    const values = far(r);
    return {
      G: at(values, 0),
      dG: at(values, 1),
      lapG: at(values, 2),
      dLapG: at(values, 3),
      Gphi: at(values, 4),
    };
  };
}
