import type { CpuBackend } from '../../host/cpu/backend.js';
import type { Medium } from '../../host/equation.js';
import type { RadialTable } from '../../host/kernels/radial-table.js';
import { responseTable } from '../../host/kernels/response-table.js';
import { complex } from '../../host/math/complex.js';
import { interpolate, INTERPOLATION_REACH } from '../../host/math/interpolation.js';
import { SURFACE_FILTERS } from '../../host/solver/error-estimate.js';
import { boxOf, type Grid } from '../grid.js';
import type { SurfaceField, SurfaceValue } from '../solve/excitation.js';

const MARGIN = INTERPOLATION_REACH;

/** The field that a density radiates, on its grid and anywhere else on the surface. */
export class ScatteredField {
  /** φ and ∂φ/∂z on the grid with its margin. */
  private readonly padded: Float64Array[];
  private response?: { from: number; to: number; table: RadialTable };

  constructor(
    cpu: CpuBackend,
    private readonly grid: Grid,
    private readonly medium: Medium,
    private readonly density: Float64Array,
  ) {
    this.padded = cpu.convolve(density, SURFACE_FILTERS, MARGIN);
  }

  onGrid(): SurfaceField {
    const { nx, ny } = this.grid;
    const [potential, velocity] = this.padded.map((padded) => {
      const field = new Float64Array(2 * nx * ny);
      for (let j = 0; j < ny; j++) {
        const start = 2 * ((j + MARGIN) * (nx + 2 * MARGIN) + MARGIN);
        field.set(padded.subarray(start, start + 2 * nx), 2 * j * nx);
      }
      return field;
    });
    return { potential, velocity };
  }

  at(x: number, y: number): SurfaceValue {
    const { x0, y0, nx, ny, spacing } = this.grid;
    const [column, row] = [(x - x0) / spacing, (y - y0) / spacing];
    if (column < -1 || column >= nx || row < -1 || row >= ny) return this.sumFromAfar(x, y);
    const [potential, velocity] = this.padded.map((padded) =>
      interpolate(padded, nx + 2 * MARGIN, column + MARGIN, row + MARGIN),
    );
    return { potential, velocity };
  }

  /** The trapezoid rule, which is spectrally accurate where the density vanishes. */
  private sumFromAfar(x: number, y: number): SurfaceValue {
    const { grid, density } = this;
    const table = this.tableFor(x, y);
    const kernel = new Float64Array(4);
    const sum = new Float64Array(4);
    for (let j = 0, at = 0; j < grid.ny; j++) {
      const north = (grid.y0 + j * grid.spacing - y) ** 2;
      for (let i = 0; i < grid.nx; i++, at += 2) {
        const re = density[at];
        const im = density[at + 1];
        if (re === 0 && im === 0) continue;
        table.evaluate(Math.sqrt((grid.x0 + i * grid.spacing - x) ** 2 + north), kernel);
        for (let part = 0; part < 4; part += 2) {
          sum[part] += kernel[part] * re - kernel[part + 1] * im;
          sum[part + 1] += kernel[part] * im + kernel[part + 1] * re;
        }
      }
    }
    const [wRe, wIm, phiRe, phiIm] = sum.map((value) => value * grid.spacing ** 2);
    return { potential: complex(phiRe, phiIm), velocity: complex(wRe, wIm) };
  }

  /** A table over every distance from the point to a node, with room for the next point nearby. */
  private tableFor(x: number, y: number): RadialTable {
    const box = boxOf(this.grid);
    const gap = (value: number, [from, to]: readonly number[]): number =>
      Math.max(from - value, value - to, 0);
    const nearest = Math.hypot(gap(x, box.x), gap(y, box.y));
    const diagonal = Math.hypot(box.x[1] - box.x[0], box.y[1] - box.y[0]);
    if (!this.response || nearest < this.response.from || nearest + diagonal > this.response.to) {
      const [from, to] = [Math.max(nearest - diagonal, this.grid.spacing / 2), nearest + 2 * diagonal];
      this.response = { from, to, table: responseTable(this.medium, from, to) };
    }
    return this.response.table;
  }
}
