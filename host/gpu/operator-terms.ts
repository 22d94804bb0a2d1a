/** The equation's seven terms, regrouped around shared column transforms and rescaled for float32. */
import { type Equation, type Parity, PARITY, TERMS } from '../equation.js';
import { extent } from '../math/arrays.js';

/** coefficient × the inverse row transform of (iξx)^orderX × its group's columns. */
export interface RowTerm {
  readonly orderX: number;
  readonly coefficient: Float32Array<ArrayBuffer>;
}

/** The inverse column transform of μ̂ × table × (iξy)^orderY × (−|ξ|², if `laplacian`), and its uses. */
export interface ColumnGroup {
  readonly orderY: number;
  readonly laplacian: boolean;
  readonly terms: readonly RowTerm[];
}

/** A multiplier table with entries up to 1, and the groups that read it. ξ is in radians a cell. */
export interface TableUse {
  readonly table: Float32Array<ArrayBuffer>;
  readonly parity: Parity;
  readonly groups: readonly ColumnGroup[];
}

interface Derivative {
  readonly orderY: number;
  readonly laplacian: boolean;
  readonly terms: readonly (readonly [orderX: number, coefficient: Float64Array])[];
}

function scaledToFloat32(values: Float64Array, factor: number): Float32Array<ArrayBuffer> {
  const scaled = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = factor * values[i];
  return scaled;
}

/** Moves the table's size, the inverse transform's 1/(px py) and the unit of ξ into the coefficients. */
function rescale(equation: Equation, table: Float64Array, parity: Parity, uses: Derivative[]): TableUse {
  const { px, py } = equation.multipliers;
  const size = Math.max(...extent(table).map(Math.abs));
  const groups = uses.map(({ orderY, laplacian, terms }) => ({
    orderY,
    laplacian,
    terms: terms.map(([orderX, coefficient]) => {
      const unit = equation.lattice.spacing ** (orderX + orderY + (laplacian ? 2 : 0));
      return { orderX, coefficient: scaledToFloat32(coefficient, size / (px * py * unit)) };
    }),
  }));
  return { table: scaledToFloat32(table, 1 / (size || 1)), parity, groups };
}

/**
 * Yields the tables one at a time, to spare the host's memory. The very first term is c1 w.
 * With two tables, c3 w_xx + c4 w_yy is taken as (c3 − c4) w_xx + c4 Δw, so five column transforms serve.
 */
export function* tableUses(equation: Equation): Generator<TableUse> {
  const { coefficients: c, multipliers } = equation;
  const alone = (coefficient: Float64Array): Derivative[] => [
    { orderY: 0, laplacian: false, terms: [[0, coefficient]] },
  ];
  if (multipliers.derivatives) {
    const tables = { w: multipliers.w, phi: multipliers.phi, ...multipliers.derivatives };
    for (const term of TERMS) yield rescale(equation, tables[term], PARITY[term], alone(c[term]));
    return;
  }
  const xxLessYy = c.xx.map((value, node) => value - c.yy[node]);
  // prettier-ignore
  yield rescale(equation, multipliers.w, PARITY.w, [
    { orderY: 0, laplacian: false, terms: [[0, c.w], [2, xxLessYy]] },
    { orderY: 1, laplacian: false, terms: [[1, c.xy]] },
    { orderY: 0, laplacian: true, terms: [[0, c.yy], [1, c.lapX]] },
    { orderY: 1, laplacian: true, terms: [[0, c.lapY]] },
  ]);
  yield rescale(equation, multipliers.phi, PARITY.phi, alone(c.phi));
}
