import { lift } from '../../../host/kernels/symbol.js';
import { abs, divide } from '../../../host/math/complex.js';
import type { EnergyWidths } from '../../result.js';
import type { Run } from '../../solve/report.js';
import type { Pattern } from './pattern.js';

/** ∫ Im β |w/a|² over the grid. In an undamped background, Im β is −Im c1. */
function dissipation({ answer: { solver, total } }: Run, amplitude: number): number {
  const { w: c1 } = solver.coefficients;
  const { velocity } = total;
  let sum = 0;
  for (let at = 0; at < velocity.length; at += 2) {
    if (c1[at + 1] !== 0)
      sum -= c1[at + 1] * ((velocity[at] / amplitude) ** 2 + (velocity[at + 1] / amplitude) ** 2);
  }
  return sum * solver.grid.spacing ** 2;
}

/**
 * For a plane wave of amplitude a that travels along θ0, given in degrees:
 *
 *     scattered = ∫ |A/a|² dθ,    absorbed = 2 ∫ Im β |w/a|² dx / (t(k) p′(k)),
 *     extinguished = −√(8π/k) Re(exp(iπ/4) A(θ0)/a).
 *
 * None for a wave of no amplitude.
 */
export function energyWidths(run: Run, pattern: Pattern, direction: number): EnergyWidths | undefined {
  const { medium, wavenumber } = run.scene.physics;
  const incident = run.excitation.incidentAt(...pattern.centre).potential;
  const amplitude = abs(incident);
  if (amplitude === 0) return undefined;

  const step = (2 * Math.PI) / pattern.resolution;
  let scattered = 0;
  for (let i = 0; i < pattern.resolution; i++)
    scattered += step * (abs(pattern.about(i * step)) / amplitude) ** 2;
  const absorbed = (2 * dissipation(run, amplitude)) / (lift(medium, wavenumber).re * pattern.slope);
  const forward = divide(pattern.about((direction * Math.PI) / 180), incident);
  const extinguished = Math.sqrt((4 * Math.PI) / wavenumber.re) * (forward.im - forward.re);

  const gap = Math.abs(scattered + absorbed - extinguished);
  const imbalance = gap && gap / Math.max(scattered + Math.abs(absorbed), Math.abs(extinguished));
  return { scattered, absorbed, extinguished, imbalance };
}
