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

  constructor(pool: ThreadPool, { lattice, coefficients, multipliers }: Equation) {
    const { px, py, w, phi, derivatives } = multipliers;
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
    for (const [term, table] of Object.entries({ w, phi, ...derivatives }))
      this.storeTable(term as Term, table);

    const recipe = derivatives ? OWN_PLANES : SHARED_PLANES;
    this.operatorPlanes = this.storePlanes(recipe.planes);
    this.diagonal = arena.storeFloats(checkLength('The diagonal', coefficients.diagonal, nx * ny));
    const records = TERMS.flatMap((term) => {
      const values = checkLength(`Coefficient ${term}`, coefficients[term], (term === 'w' ? 2 : 1) * nx * ny);
      const parts = term === 'w' ? this.storeParts(values) : [arena.storeFloats(values), 0];
      const imaginary = recipe.terms[term].turns % 2 === 1;
      return [...this.termRecord(recipe.terms[term]), ...(imaginary ? parts.reverse() : parts)];
    });
    this.operatorTerms = arena.storeWords(records);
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

  private storeTable(term: Term, table: Float64Array): void {
    const [width, height] = [this.px / 2 + 1, this.py / 2 + 1];
    checkLength(`Multiplier ${term}`, table, 2 * width * height);
    const address = this.arena.allocate(table.byteLength);
    transpose(table, this.arena.floats(address, table.length), width, height);
    this.tables[term] = address;
  }

  /** The addresses of the real and the imaginary parts of interleaved values. */
  private storeParts(values: Float64Array): number[] {
    return [0, 1].map((part) => {
      const address = this.arena.allocate(values.byteLength / 2);
      const stored = this.arena.floats(address, values.length / 2);
      for (let i = 0; i < stored.length; i++) stored[i] = values[2 * i + part];
      return address;
    });
  }

  private storePlanes(planes: readonly PlaneRecipe[]): number {
    const records = planes.flatMap((plane) => {
      const table = this.tables[plane.table];
      if (!table) throw new RangeError(`There is no multiplier table for ${plane.table}.`);
      return [table, this.y.storeFactors(plane)];
    });
    return this.arena.storeWords(records);
  }

  /** A term's record up to its coefficient. The sign of i^turns goes into the factors. */
  private termRecord({ turns, parts }: TermRecipe): number[] {
    const words = parts.flatMap((part) => [part.plane, this.x.storeFactors(part, turns % 4 < 2 ? 1 : -1)]);
    return parts.length === 1 ? [...words, 0, 0] : words;
  }
}
