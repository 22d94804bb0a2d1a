import type { Coefficients } from '../../host/equation.js';
import { add, complex, type Complex } from '../../host/math/complex.js';
import { customLoad } from '../forcing/custom.js';
import { gaussianLoad } from '../forcing/gaussian.js';
import { planeWave } from '../forcing/plane.js';
import { surroundings } from '../forcing/point-site.js';
import { pointLoad } from '../forcing/point.js';
import type { Box, Grid } from '../grid.js';
import type { CheckedForcing, CheckedProblem } from '../problem/schema.js';
import type { Physics } from './physics.js';

/** φ and ∂φ/∂z at one point. */
export interface SurfaceValue {
  readonly potential: Complex;
  readonly velocity: Complex;
}

/** φ and ∂φ/∂z at a grid's nodes, complex. */
export interface SurfaceField {
  readonly potential: Float64Array;
  readonly velocity: Float64Array;
}

/** A load that the grid has to cover and resolve. */
export interface Load {
  /** The box outside which it is under `fraction` of its peak. */
  support(fraction: number): Box;
  /** Its spectrum at this wavenumber, over its peak. */
  spectrum(wavenumber: number): number;
}

/** φ, and w = ∂φ/∂z with its derivatives, at a grid's nodes, complex. */
export type WaveJet = Record<'potential' | 'w' | 'wx' | 'wy' | 'wxx' | 'wxy' | 'wyy', Float64Array>;

/** f = strength · δ at (x, y). */
export interface PointLoad {
  readonly x: number;
  readonly y: number;
  readonly strength: Complex;
}

/** What drives the ice. The incident field is that of the plane waves and the point loads in the background. */
export interface Excitation {
  readonly loads: readonly Load[];
  readonly points: readonly PointLoad[];
  /** For one plane wave alone: its direction in degrees, and its surface potential at (0, 0). */
  readonly plane?: { readonly direction: number; readonly amplitude: Complex };
  /** The share of its peak at which a load's own edge cuts it off. */
  readonly cut: number;
  /** Adds the integral equation's f: the smooth loads, less what the varying ice makes of the incident field. */
  addRightHandSide(rhs: Float64Array, grid: Grid, coefficients: Coefficients): void;
  /** Adds the smooth loads alone. */
  addLoad(f: Float64Array, grid: Grid): void;
  addIncident(field: SurfaceField, grid: Grid): void;
  addIncidentJet(jet: WaveJet, grid: Grid): void;
  /** At the surface, or at the height z < 0. */
  incidentAt(x: number, y: number, z?: number): SurfaceValue;
}

function partOf(forcing: CheckedForcing, physics: Physics): Partial<Excitation> {
  switch (forcing.type) {
    case 'plane':
      return planeWave(forcing, physics);
    case 'gaussian':
      return gaussianLoad(forcing, physics);
    case 'point':
      return pointLoad(forcing, physics);
    case 'custom':
      return customLoad(forcing);
  }
}

/** The sum of a problem's forcings. */
export function excitationOf(forcing: CheckedProblem['forcing'], physics: Physics): Excitation {
  const parts = ('type' in forcing ? [forcing] : forcing).map((each) => partOf(each, physics));
  const loads = parts.flatMap((part) => part.loads ?? []);
  const points = parts.flatMap((part) => part.points ?? []);
  return {
    loads: [...loads, ...surroundings(points, physics)],
    points,
    plane: parts.length === 1 ? parts[0].plane : undefined,
    cut: Math.max(...parts.map((part) => part.cut ?? 0)),
    addRightHandSide(rhs, grid, coefficients) {
      for (const part of parts) part.addRightHandSide?.(rhs, grid, coefficients);
    },
    addLoad(f, grid) {
      for (const part of parts) part.addLoad?.(f, grid);
    },
    addIncident(field, grid) {
      for (const part of parts) part.addIncident?.(field, grid);
    },
    addIncidentJet(jet, grid) {
      for (const part of parts) part.addIncidentJet?.(jet, grid);
    },
    incidentAt(x, y, z = 0) {
      const values = parts.flatMap((part) => part.incidentAt?.(x, y, z) ?? []);
      const total = (name: keyof SurfaceValue): Complex =>
        values.reduce((sum, value) => add(sum, value[name]), complex(0));
      return { potential: total('potential'), velocity: total('velocity') };
    },
  };
}

export function rightHandSide(excitation: Excitation, grid: Grid, coefficients: Coefficients): Float64Array {
  const rhs = new Float64Array(2 * grid.nx * grid.ny);
  excitation.addRightHandSide(rhs, grid, coefficients);
  return rhs;
}
