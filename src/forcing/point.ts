import { at, complex, multiply } from '../../host/math/complex.js';
import type { Grid } from '../grid.js';
import type { PointForcing } from '../problem/types.js';
import type { Excitation } from '../solve/excitation.js';
import type { Physics } from '../solve/physics.js';
import { CURVATURE, PHI, PointField, SHEAR, SLOPE, SURFACE_COMPONENTS, W } from './point-field.js';

/**
 * A thin plate's curvature grows as log r toward a point load. Within this many thicknesses of the load it is
 * reported as at the centre of a loaded disc of that radius b, which is w′(b)/b in every direction.
 */
export const CORE_THICKNESSES = 0.325;

/** The node's index, its distance from the load, and the unit vector from the load to it (zero at the load). */
type Visit = (node: number, r: number, cos: number, sin: number) => void;

/** f = iωF δ for a downward force F. Its field in the background is the incident one. */
export function pointLoad({ x, y, force }: PointForcing, physics: Physics): Partial<Excitation> {
  const field = PointField.of(physics);
  const size = physics.omega * force;
  const strength = complex(0, size);
  const unit = new Float64Array(SURFACE_COMPONENTS);

  const eachNode = ({ x0, y0, nx, ny, spacing }: Grid, visit: Visit): void => {
    for (let j = 0; j < ny; j++) {
      const north = y0 + j * spacing - y;
      for (let i = 0; i < nx; i++) {
        const east = x0 + i * spacing - x;
        const r = Math.sqrt(east * east + north * north);
        field.atSurface(r, unit);
        visit(j * nx + i, r, r > 0 ? east / r : 0, r > 0 ? north / r : 0);
      }
    }
  };
  /** Adds strength · weight · the unit field's function that starts at `which`. */
  const addTo = (sum: Float64Array, node: number, which: number, weight = 1): void => {
    sum[2 * node] -= size * weight * unit[which + 1];
    sum[2 * node + 1] += size * weight * unit[which];
  };

  return {
    points: [{ x, y, strength }],
    addRightHandSide(rhs, grid, { w, phi, xx, yy, xy, lapX, lapY }) {
      eachNode(grid, (n, r, cos, sin) => {
        addTo(rhs, n, W, -w[2 * n]);
        rhs[2 * n] += size * w[2 * n + 1] * unit[W];
        rhs[2 * n + 1] += size * w[2 * n + 1] * unit[W + 1];
        addTo(rhs, n, PHI, -phi[n]);
        // The ice is all but uniform in the load's own cell, where the singular terms would magnify what is left.
        if (r < grid.spacing / 2) return;
        const radial = xx[n] * cos * cos + yy[n] * sin * sin + xy[n] * cos * sin;
        addTo(rhs, n, CURVATURE, -radial);
        addTo(rhs, n, SLOPE, (radial - xx[n] - yy[n]) / r);
        addTo(rhs, n, SHEAR, -(lapX[n] * cos + lapY[n] * sin));
      });
    },
    addIncident({ potential, velocity }, grid) {
      eachNode(grid, (n) => {
        addTo(potential, n, PHI);
        addTo(velocity, n, W);
      });
    },
    addIncidentJet(jet, grid) {
      const core = CORE_THICKNESSES * physics.thickness;
      eachNode(grid, (n, r, cos, sin) => {
        addTo(jet.potential, n, PHI);
        addTo(jet.w, n, W);
        addTo(jet.wx, n, SLOPE, cos);
        addTo(jet.wy, n, SLOPE, sin);
        if (r < core) {
          field.atSurface(core, unit);
          addTo(jet.wxx, n, SLOPE, 1 / core);
          addTo(jet.wyy, n, SLOPE, 1 / core);
          return;
        }
        addTo(jet.wxx, n, CURVATURE, cos * cos);
        addTo(jet.wxx, n, SLOPE, (sin * sin) / r);
        addTo(jet.wyy, n, CURVATURE, sin * sin);
        addTo(jet.wyy, n, SLOPE, (cos * cos) / r);
        addTo(jet.wxy, n, CURVATURE, cos * sin);
        addTo(jet.wxy, n, SLOPE, (-cos * sin) / r);
      });
    },
    incidentAt(atX, atY, z = 0) {
      const r = Math.hypot(atX - x, atY - y);
      if (z === 0) field.atSurface(r, unit);
      else field.inWater(r, z, unit);
      const potential = at(unit, z === 0 ? PHI / 2 : 1);
      return { potential: multiply(strength, potential), velocity: multiply(strength, at(unit, 0)) };
    },
  };
}
