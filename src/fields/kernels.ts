import type { Medium } from '../../host/equation.js';
import { wavenumber } from '../../host/kernels/dispersion.js';
import { hankelRule } from '../../host/kernels/hankel-rule.js';
import { tabulate, type RadialTable } from '../../host/kernels/radial-table.js';
import { derivativeTable, responseTable, submergedTable } from '../../host/kernels/response-table.js';
import { seabedPanel } from '../../host/kernels/smooth-start.js';
import { submergedSymbols } from '../../host/kernels/symbol.js';
import { besselJ0 } from '../../host/math/bessel.js';
import { abs } from '../../host/math/complex.js';
import { erfc } from '../../host/math/erf.js';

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

/** The cutoff's width over its middle; it shows in the kernel out to so many inverse widths. */
const CUTOFF_WIDTH = 0.05;
const CUTOFF_REACH = 11;
/** A panel of this degree spans so many radians at the cutoff's end. */
const [DEGREE, PANEL_PHASE] = [24, 14];

/** ∂φ/∂z and φ at height z, without the wavenumbers past `middle`, out to `reach`. */
function bandLimitedTable(medium: Medium, z: number, middle: number, reach: number): RadialTable {
  const width = CUTOFF_WIDTH * middle;
  const top = middle + (CUTOFF_REACH / 2) * width;
  const k = wavenumber(medium);
  const { nodes, weights } = hankelRule(submergedSymbols(medium, z), k, top, reach, seabedPanel(medium, k));
  const cutoff = Float64Array.from(nodes, (xi) => erfc((xi - middle) / width) / 2);
  const sums = new Float64Array(4);
  const sample = (r: number): Float64Array => {
    sums.fill(0);
    for (let j = 0; j < nodes.length; j++) {
      const factor = cutoff[j] * besselJ0(nodes[j] * r);
      for (let s = 0; s < 2; s++) {
        sums[2 * s] += factor * weights[s][j].re;
        sums[2 * s + 1] += factor * weights[s][j].im;
      }
    }
    return sums;
  };
  const panels = Math.ceil((reach * top) / PANEL_PHASE);
  return tabulate(
    sample,
    4,
    Array.from({ length: panels + 1 }, (_, i) => (reach * i) / panels),
    DEGREE,
  );
}

/**
 * ∂φ/∂z and φ at height z ≤ 0, for targets anywhere. Close under the ice the kernel is cut off at π/h, where the
 * density's spectrum has ended, so that the trapezoid rule does not alias it.
 */
export function waterKernel(medium: Medium, spacing: number, z: number): KernelMaker {
  const middle = Math.max(Math.PI / spacing, 1.5 * abs(wavenumber(medium)));
  const reach = CUTOFF_REACH / (CUTOFF_WIDTH * middle);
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
        if (r < inner && !isDeep) (near ??= bandLimitedTable(medium, z, middle, reach)).evaluate(r, out);
        else {
          far ??= z < 0 ? submergedTable(medium, z, start, to) : responseTable(medium, start, to);
          far.evaluate(Math.max(r, inner), out);
        }
      },
    };
  };
}
