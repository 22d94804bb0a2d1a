// The field of a unit point load in the background, at any distance.
import type { Medium } from '../../host/equation.js';
import { tabulate, type RadialTable } from '../../host/kernels/radial-table.js';
import { derivativeTable, submergedTable } from '../../host/kernels/response-table.js';
import { abs } from '../../host/math/complex.js';
import type { Physics } from '../solve/physics.js';

/** Where each complex function of r starts among the surface values: w, w′, w″, φ and (Δw)′. */
export const [W, SLOPE, CURVATURE, PHI, SHEAR] = [0, 2, 4, 6, 8];
export const SURFACE_COMPONENTS = 10;

/** A band of distances spans at most this many radians of the wave, and this ratio. */
const BAND_PHASE = 64;
const BAND_RATIO = 8;
/** Panels of equal ratio in a band: the widest spans four radians. */
const PANELS = 32;
/** Tables are kept for at most this many heights. */
const MOST_HEIGHTS = 1024;
const DEGREE = 16;
/** The sixth-order central difference, and its step over the lesser of r and 1/k. */
const DIFFERENCE = [-1 / 60, 3 / 20, -3 / 4, 0, 3 / 4, -3 / 20, 1 / 60];
const STEP = 0.01;
/** w and φ are flat at the load: within this share of the bending length they change by a rounding error. */
const FLAT = 1e-8;

/** The greater of |k| and (ρ_w g/α)^¼, in rad/m: a load bends the ice over the inverse of this. */
export function bendingWavenumber({ problem: { water }, medium, wavenumber }: Physics): number {
  return Math.max(abs(wavenumber), ((water.density * water.gravity) / medium.alpha) ** 0.25);
}

/** `derivativeTable`, and (Δw)′ from differences of Δw = w″ + w′/r. */
function surfaceTable(medium: Medium, k: number, from: number, to: number): RadialTable {
  const breaks = Array.from({ length: PANELS + 1 }, (_, i) => from * (to / from) ** (i / PANELS));
  const stepAt = (r: number): number => STEP * Math.min(r, 1 / k);
  const table = derivativeTable(medium, from - 3 * stepAt(from), to + 3 * stepAt(to));
  const [values, near] = [new Float64Array(SURFACE_COMPONENTS), new Float64Array(SURFACE_COMPONENTS)];
  const sample = (r: number): Float64Array => {
    const step = stepAt(r);
    table.evaluate(r, values.fill(0));
    DIFFERENCE.forEach((weight, tap) => {
      const at = r + (tap - 3) * step;
      table.evaluate(at, near);
      for (let part = 0; part < 2; part++)
        values[SHEAR + part] += (weight * (near[CURVATURE + part] + near[SLOPE + part] / at)) / step;
    });
    return values;
  };
  return tabulate(sample, SURFACE_COMPONENTS, breaks, DEGREE);
}

/** Tables over every distance, each made when a distance first falls in its band. */
class Bands {
  private readonly tables = new Map<number, RadialTable>();
  private last?: { from: number; to: number; table: RadialTable };

  constructor(
    private readonly width: number,
    /** Of a band's ends, within one width of the load. With Infinity, one band reaches r = 0. */
    private readonly ratio: number,
    private readonly build: (from: number, to: number) => RadialTable,
  ) {}

  evaluate(r: number, out: Float64Array): void {
    if (!this.last || r < this.last.from || r > this.last.to) {
      const widths = r / this.width;
      const index = Math.floor(
        widths < 1 ? Math.min(-1, Math.log(widths) / Math.log(this.ratio)) : widths - 1,
      );
      const [from, to] = [index, index + 1].map((n) => this.width * (n < 0 ? this.ratio ** n : n + 1));
      const table = this.tables.get(index) ?? this.build(from, to);
      this.tables.set(index, table);
      this.last = { from, to, table };
    }
    this.last.table.evaluate(r, out);
  }
}

export class PointField {
  private static readonly known = new WeakMap<Physics, PointField>();
  /** Lesser distances are taken for this one, in m. */
  private readonly leastDistance: number;
  private readonly surface: Bands;
  private readonly submerged = new Map<number, Bands>();
  private readonly width: number;

  /** Loads in one background share their tables. */
  static of(physics: Physics): PointField {
    const field = PointField.known.get(physics) ?? new PointField(physics);
    PointField.known.set(physics, field);
    return field;
  }

  private constructor(private readonly physics: Physics) {
    const k = abs(physics.wavenumber);
    this.leastDistance = FLAT / bendingWavenumber(physics);
    this.width = BAND_PHASE / k;
    this.surface = new Bands(this.width, BAND_RATIO, (from, to) => surfaceTable(physics.medium, k, from, to));
  }

  /** Writes w, w′, w″, φ and (Δw)′. */
  atSurface(r: number, out: Float64Array): void {
    this.surface.evaluate(Math.max(r, this.leastDistance), out);
  }

  /** Writes ∂φ/∂z and φ at the height z < 0. */
  inWater(r: number, z: number, out: Float64Array): void {
    const { medium } = this.physics;
    if (this.submerged.size > MOST_HEIGHTS) this.submerged.clear();
    const bands =
      this.submerged.get(z) ??
      new Bands(this.width, Infinity, (from, to) => submergedTable(medium, z, from, to));
    this.submerged.set(z, bands);
    bands.evaluate(Math.max(r, this.leastDistance), out);
  }
}
