import { TERMS, type Equation, type Lattice, type Term } from '../equation.js';
import { Arena } from './arena.js';
import { Axis } from './axis.js';
import { pairFlops } from './fft-plan.js';
import { convolutionLayout, MAX_MARGIN } from './layout.js';
import { OWN_PLANES, SHARED_PLANES, type PlaneRecipe, type TermRecipe } from './recipes.js';
import type { ThreadPool } from './threads.js';

/** table · (iξx)^orderX (iξy)^orderY. */
export interface Filter {
  readonly table: 'w' | 'phi';
  readonly orderX: number;
  readonly orderY: number;
}

/** Rows of a table that are transposed together, so that both sides stay in the cache. */
const TRANSPOSE_ROWS = 8;

function checkLength(name: string, values: Float64Array, length: number): Float64Array {
  if (values.length !== length) throw new RangeError(`${name} has ${values.length} numbers, not ${length}.`);
  return values;
}

function transpose(from: Float64Array, to: Float64Array, width: number, height: number): void {
  for (let first = 0; first < height; first += TRANSPOSE_ROWS) {
    const end = Math.min(first + TRANSPOSE_ROWS, height);
    for (let i = 0; i < width; i++) {
      for (let j = first; j < end; j++) {
        to[2 * (i * height + j)] = from[2 * (j * width + i)];
        to[2 * (i * height + j) + 1] = from[2 * (j * width + i) + 1];
      }
    }
  }
}

function splitParts(values: Float64Array, real: Float64Array, imaginary: Float64Array): void {
  for (let i = 0; i < real.length; i++) {
    real[i] = values[2 * i];
    imaginary[i] = values[2 * i + 1];
  }
}

/** An equation's convolutions, by the kernels of assembly/convolution.ts on the records of records.ts. */
export class Convolution {
  private readonly arena: Arena;
  private readonly lattice: Lattice;
  private readonly px: number;
  private readonly py: number;
  private readonly planeCount: number;
  private readonly x: Axis;
  private readonly y: Axis;
  private readonly tables: Partial<Record<Term, number>> = {};
  private readonly field: number;
  private readonly frame: number;
  private readonly operatorPlanes: number;
  private readonly operatorTerms: number;
  private readonly diagonal: number;
  /** The addresses of each term's real and imaginary parts; 0 for none. */
  private readonly coefficients: readonly number[][];

  constructor(pool: ThreadPool, equation: Equation) {
    const {
      lattice,
      multipliers: { px, py, derivatives },
    } = equation;
    const { nx, ny, spacing } = lattice;
    if (!(px % 2 === 0 && py % 2 === 0 && px >= 2 * nx && py >= 2 * ny))
      throw new RangeError(`A ${nx} × ${ny} lattice cannot be padded to ${px} × ${py}.`);
    const layout = convolutionLayout({ lattice, px, py, derivativeTables: !!derivatives }, pool.count);
    const arena = new Arena(pool, layout.totalBytes);
    [this.arena, this.lattice, this.px, this.py] = [arena, lattice, px, py];
    this.planeCount = layout.planeCount;
    this.x = new Axis(arena, nx, px, spacing);
    this.y = new Axis(arena, ny, py, spacing);
    this.field = arena.allocate(layout.fieldBytes);
    this.frame = arena.storeWords([
      ...[this.x.address, this.y.address, this.field],
      ...[arena.allocate(layout.planesBytes), layout.rowStride, layout.columnStride, layout.planeStride],
      ...[arena.allocate(3 * pool.count * layout.lineBytes), layout.lineBytes],
    ]);
    for (const term of derivatives ? TERMS : (['w', 'phi'] as const))
      this.tables[term] = arena.allocate(16 * (px / 2 + 1) * (py / 2 + 1));

    const recipe = derivatives ? OWN_PLANES : SHARED_PLANES;
    this.operatorPlanes = this.storePlanes(recipe.planes);
    const realField = (): number => arena.allocate(8 * nx * ny);
    this.diagonal = realField();
    this.coefficients = TERMS.map((term) => [realField(), term === 'w' ? realField() : 0]);
    const records = TERMS.flatMap((term, index) => {
      const parts = this.coefficients[index];
      const imaginary = recipe.terms[term].turns % 2 === 1;
      return [...this.termRecord(recipe.terms[term]), ...(imaginary ? parts.toReversed() : parts)];
    });
    this.operatorTerms = arena.storeWords(records);
    this.load(equation);
  }

  /** Takes the values of an equation of the same sizes and quadrature. */
  load({ coefficients, multipliers: { w, phi, derivatives } }: Equation): void {
    const { arena } = this;
    const nodes = this.lattice.nx * this.lattice.ny;
    const [width, height] = [this.px / 2 + 1, this.py / 2 + 1];
    for (const [term, table] of Object.entries({ w, phi, ...derivatives })) {
      checkLength(`Multiplier ${term}`, table, 2 * width * height);
      transpose(table, arena.floats(this.tableOf(term as Term), table.length), width, height);
    }
    arena.floats(this.diagonal, nodes).set(checkLength('The diagonal', coefficients.diagonal, nodes));
    TERMS.forEach((term, index) => {
      const [real, imaginary] = this.coefficients[index].map((address) => arena.floats(address, nodes));
      const values = checkLength(`Coefficient ${term}`, coefficients[term], (term === 'w' ? 2 : 1) * nodes);
      if (term === 'w') splitParts(values, real, imaginary);
      else real.set(values);
    });
  }

  /** output = A input. */
  apply(input: Float64Array, output: Float64Array): void {
    const { arena, frame, operatorTerms, diagonal } = this;
    this.fillPlanes(input, this.operatorPlanes, this.planeCount, 0);
    const flops = TERMS.length * pairFlops(this.px);
    arena.run('sumRows', Math.ceil(this.lattice.ny / 2), flops, [
      frame,
      operatorTerms,
      TERMS.length,
      diagonal,
    ]);
    output.set(arena.floats(this.field, input.length));
  }

  convolve(density: Float64Array, filters: readonly Filter[], margin: number): Float64Array[] {
    if (!(Number.isInteger(margin) && margin >= 0 && margin <= MAX_MARGIN))
      throw new RangeError(`The margin must be a whole number from 0 to ${MAX_MARGIN}, not ${margin}.`);
    const serves = (plane: PlaneRecipe, filter: Filter): boolean =>
      plane.table === filter.table && plane.power === filter.orderY;
    const planes: PlaneRecipe[] = [];
    for (const filter of filters) {
      if (!planes.some((plane) => serves(plane, filter)))
        planes.push({ table: filter.table, power: filter.orderY });
    }
    const results = new Array<Float64Array>(filters.length);
    while (planes.length > 0) {
      const batch = planes.splice(0, this.planeCount);
      this.arena.temporarily(() => {
        this.fillPlanes(density, this.storePlanes(batch), batch.length, margin);
      });
      for (const [index, filter] of filters.entries()) {
        const plane = batch.findIndex((candidate) => serves(candidate, filter));
        if (plane >= 0) results[index] = this.arena.temporarily(() => this.synthesise(plane, filter, margin));
      }
    }
    return results;
  }

  dispose(): void {
    this.arena.dispose();
  }

  private fillPlanes(density: Float64Array, recipes: number, count: number, margin: number): void {
    const { arena, frame, px, py } = this;
    const { nx, ny } = this.lattice;
    arena.floats(this.field, 2 * nx * ny).set(checkLength('The density', density, 2 * nx * ny));
    arena.run('forwardRows', Math.ceil(ny / 2), pairFlops(px), [frame]);
    arena.run('filterColumns', px / 2, (count + 1) * pairFlops(py), [frame, recipes, count, margin]);
  }

  private synthesise(plane: number, { orderX, orderY }: Filter, margin: number): Float64Array {
    const { arena, lattice } = this;
    const [width, height] = [lattice.nx + 2 * margin, lattice.ny + 2 * margin];
    const turns = orderX + orderY;
    const term = arena.storeWords(this.termRecord({ turns, parts: [{ plane, power: orderX }] }));
    arena.run('synthesiseRows', Math.ceil(height / 2), pairFlops(this.px), [
      this.frame,
      term,
      margin,
      turns % 2,
    ]);
    return arena.floats(this.field, 2 * width * height).slice();
  }

  private tableOf(term: Term): number {
    const table = this.tables[term];
    if (!table) throw new RangeError(`There is no multiplier table for ${term}.`);
    return table;
  }

  private storePlanes(planes: readonly PlaneRecipe[]): number {
    return this.arena.storeWords(
      planes.flatMap((plane) => [this.tableOf(plane.table), this.y.storeFactors(plane)]),
    );
  }

  /** A term's record up to its coefficient. The sign of i^turns goes into the factors. */
  private termRecord({ turns, parts }: TermRecipe): number[] {
    const words = parts.flatMap((part) => [part.plane, this.x.storeFactors(part, turns % 4 < 2 ? 1 : -1)]);
    return parts.length === 1 ? [...words, 0, 0] : words;
  }
}
