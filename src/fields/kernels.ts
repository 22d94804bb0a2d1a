import type { Medium } from '../../host/equation.js';
import { wavenumber } from '../../host/kernels/dispersion.js';
import type { RadialTable } from '../../host/kernels/radial-table.js';
import { derivativeTable, responseTable, submergedTable } from '../../host/kernels/response-table.js';
import { CUTOFF_REACH, nearTable } from '../../host/kernels/spectral.js';
import { submergedSymbols } from '../../host/kernels/symbol.js';
import { abs } from '../../host/math/complex.js';

/** The complex fields of a unit point density. */
export interface Kernel {
  readonly fields: number;
  /** Writes them at the offset (dx, dy) from the point. */
  evaluate(dx: number, dy: number, out: Float64Array): void;
}

/** A kernel for every distance from `from` to `to`. */
export type KernelMaker = (from: number, to: number) => Kernel;

/** φ, w, w_x, w_y, w_xx, w_xy and w_yy, for targets away from the density: zero within half a cell. */
export function jetKernel(medium: Medium, spacing: number): KernelMaker {
  return (from, to) => {
    const least = Math.max(from, spacing / 2);
    const table = derivativeTable(medium, least, to);
    const radial = new Float64Array(8);
    return {
      fields: 7,
      evaluate(dx, dy, out) {
        const r = Math.sqrt(dx * dx + dy * dy);
        if (r < least) return void out.fill(0);
        table.evaluate(r, radial);
        const cos = dx / r;
        const sin = dy / r;
        for (let part = 0; part < 2; part++) {
          const slope = radial[2 + part];
          const across = slope / r;
          const excess = radial[4 + part] - across;
          out[part] = radial[6 + part];
          out[2 + part] = radial[part];
          out[4 + part] = slope * cos;
          out[6 + part] = slope * sin;
          out[8 + part] = across + excess * cos * cos;
          out[10 + part] = excess * cos * sin;
          out[12 + part] = across + excess * sin * sin;
        }
      },
    };
  };
}

/** The cutoff's width over its middle. */
const CUTOFF_WIDTH = 0.05;

/**
 * ∂φ/∂z and φ at height z ≤ 0, for targets anywhere. Close under the ice the kernel is cut off at π/h, where the
 * density's spectrum has ended, so that the trapezoid rule does not alias it.
 */
export function waterKernel(medium: Medium, spacing: number, z: number): KernelMaker {
  const middle = Math.max(Math.PI / spacing, 1.5 * abs(wavenumber(medium)));
  const cutoff = { middle, width: CUTOFF_WIDTH * middle };
  const reach = CUTOFF_REACH / cutoff.width;
  const isDeep = -z > reach;
  // Far down the kernel is smooth as it stands, and flat to twelve digits this near its axis.
  const inner = isDeep ? Math.min(-1e-6 * z, 1e-6 / abs(wavenumber(medium))) : reach;
  let near: RadialTable | undefined;
  return (from, to) => {
    let far: RadialTable | undefined;
    const start = Math.max(from, inner);
    return {
      fields: 2,
      evaluate(dx, dy, out) {
        const r = Math.sqrt(dx * dx + dy * dy);
        if (r < inner && !isDeep)
          (near ??= nearTable(medium, cutoff, reach, submergedSymbols(medium, z))).evaluate(r, out);
        else {
          far ??= z < 0 ? submergedTable(medium, z, start, to) : responseTable(medium, start, to);
          far.evaluate(Math.max(r, inner), out);
        }
      },
    };
  };
}
