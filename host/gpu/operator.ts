import frequency from '../../shaders/operator/frequency.wgsl?raw';
import loadDifferentiated from '../../shaders/operator/load-differentiated.wgsl?raw';
import loadMultiplied from '../../shaders/operator/load-multiplied.wgsl?raw';
import storeFirstTerm from '../../shaders/operator/store-first-term.wgsl?raw';
import storeNextTerm from '../../shaders/operator/store-next-term.wgsl?raw';
import { type Equation, type Lattice, TERMS } from '../equation.js';
import { paddedSize } from '../kernels/padding.js';
import { COMPLEX_BYTES, type Dispatch, type GpuDevice } from './device.js';
import { type Binder, cachedByBuffers } from './fft/dispatch-cache.js';
import { LineTransform } from './fft/line-transform.js';
import { OwnedBuffers } from './fft/owned-buffers.js';
import { registerPoints } from './fft/pass-shader.js';
import { tableUses } from './operator-terms.js';
import { defaultStyle, type KernelStyle } from './style.js';

const REAL_BYTES = 4;

interface Transforms {
  readonly rows: LineTransform;
  readonly columns: LineTransform;
  readonly multipliedColumns: LineTransform;
  readonly firstTermRows: LineTransform;
  readonly nextTermRows: LineTransform;
}

/** A `ColumnGroup` on the device: what the hooks of its column transform and of its row transforms bind. */
interface BoundGroup {
  readonly multiplier: GPUBuffer;
  readonly table: GPUBuffer;
  readonly terms: readonly { readonly orderX: GPUBuffer; readonly coefficient: GPUBuffer }[];
}

/** The bytes of each buffer that holds data between passes, given the passes along a row and a column. */
function scratchSizes(px: number, py: number, ny: number, rowPasses: number, columnPasses: number): number[] {
  return [1, 2]
    .filter((passes) => Math.max(rowPasses, columnPasses) > passes)
    .map((passes) => COMPLEX_BYTES * px * (columnPasses > passes ? py : ny));
}

/** The bytes of each large buffer that an operator allocates, at most, when padded by `paddedSize`. */
export function operatorBuffers({ nx, ny }: Lattice, derivativeTables: boolean): number[] {
  const [px, py] = [paddedSize(nx), paddedSize(ny)];
  const tableBytes = COMPLEX_BYTES * (px / 2 + 1) * (py / 2 + 1);
  return [
    COMPLEX_BYTES * px * py,
    COMPLEX_BYTES * px * ny,
    ...scratchSizes(px, py, ny, registerPoints(px).length, registerPoints(py).length),
    ...new Array<number>(derivativeTables ? TERMS.length : 2).fill(tableBytes),
    REAL_BYTES * nx * ny,
    ...TERMS.map((term) => (term === 'w' ? COMPLEX_BYTES : REAL_BYTES) * nx * ny),
  ];
}

/** Only the lattice's own ny rows are ever transformed, on the way in and on the way out. */
async function planTransforms(
  owned: OwnedBuffers,
  style: KernelStyle,
  equation: Equation,
): Promise<Transforms> {
  const { nx, ny } = equation.lattice;
  const { px, py } = equation.multipliers;
  const alongX = { length: px, count: ny, columns: false };
  const alongY = { length: py, count: px, columns: true };
  const termRows = { ...alongX, inverse: true, outputs: nx, load: frequency + loadDifferentiated };
  const [rows, columns, multipliedColumns, firstTermRows, nextTermRows] = await Promise.all(
    [
      { ...alongX, inputs: nx },
      { ...alongY, inputs: ny },
      { ...alongY, inverse: true, outputs: ny, load: frequency + loadMultiplied },
      { ...termRows, store: storeFirstTerm },
      { ...termRows, store: storeNextTerm },
    ].map((lines) => LineTransform.create(owned, style, lines)),
  );
  return { rows, columns, multipliedColumns, firstTermRows, nextTermRows };
}

function uploadGroups(owned: OwnedBuffers, equation: Equation): BoundGroup[] {
  const bound: BoundGroup[] = [];
  for (const use of tableUses(equation)) {
    const table = owned.upload(use.table, 'multiplier table');
    const odd = use.parity.map((sign) => Number(sign < 0));
    for (const group of use.groups) {
      const multiplier = owned.uniform([group.orderY, Number(group.laplacian), ...odd], 'multiplier');
      const terms = group.terms.map((term) => ({
        orderX: owned.uniform([term.orderX], 'order of a derivative'),
        coefficient: owned.upload(term.coefficient, 'coefficient grid'),
      }));
      bound.push({ multiplier, table, terms });
    }
  }
  return bound;
}

/** Each term also reads its coefficient, and the sum so far or, for the first, μ and α/α0. */
function countBytes(transforms: Transforms, groups: BoundGroup[], nodes: number): number {
  const { rows, columns, multipliedColumns, nextTermRows } = transforms;
  let bytes = rows.bytesMoved + columns.bytesMoved + REAL_BYTES * nodes;
  for (const { table, terms } of groups) {
    bytes += multipliedColumns.bytesMoved + table.size;
    for (const term of terms)
      bytes += nextTermRows.bytesMoved + term.coefficient.size + COMPLEX_BYTES * nodes;
  }
  return bytes;
}

/**
 * The left-hand side of an `Equation` in float32. It keeps one padded spectrum and takes the terms in turn,
 * with the multipliers and the coefficients fused into the transforms' passes.
 */
export class GpuOperator {
  private constructor(
    private readonly owned: OwnedBuffers,
    /** The work that applies the operator to `input`, into another buffer, `output`. */
    readonly dispatches: Binder,
    /** α/α0 at each node, as f32. */
    readonly diagonal: GPUBuffer,
    /** Bytes that one application reads and writes. */
    readonly bytesMoved: number,
  ) {}

  static create(gpu: GpuDevice, equation: Equation, style = defaultStyle(gpu)): Promise<GpuOperator> {
    const { nx, ny } = equation.lattice;
    const { px, py } = equation.multipliers;
    return OwnedBuffers.lend(gpu, async (owned) => {
      const spectrum = owned.storage(COMPLEX_BYTES * px * py, 'padded spectrum');
      const rowSpectra = owned.storage(COMPLEX_BYTES * px * ny, 'spectrum of the rows');
      const diagonal = owned.upload(Float32Array.from(equation.coefficients.diagonal), 'diagonal');
      const groups = uploadGroups(owned, equation);
      const transforms = await planTransforms(owned, style, equation);
      const { rows, columns, multipliedColumns, firstTermRows, nextTermRows } = transforms;
      const scratch = scratchSizes(px, py, ny, rows.passCount, columns.passCount).map((bytes) =>
        owned.storage(bytes, 'scratch of the transforms'),
      );

      // Passes that touch neither the input nor the output are bound once, for every pair of vectors.
      const forwardColumns = columns.dispatches(rowSpectra, spectrum, scratch);
      const inverseColumns = groups.map(({ multiplier, table }) =>
        multipliedColumns.dispatches(spectrum, rowSpectra, scratch, { load: [multiplier, table] }),
      );
      const dispatches = cachedByBuffers(COMPLEX_BYTES * nx * ny, (input, output) => {
        const work: Dispatch[] = [...rows.dispatches(input, rowSpectra, scratch), ...forwardColumns];
        groups.forEach(({ terms }, group) => {
          work.push(...inverseColumns[group]);
          terms.forEach(({ orderX, coefficient }, term) => {
            const first = group === 0 && term === 0;
            const hooks = { load: [orderX], store: first ? [coefficient, diagonal, input] : [coefficient] };
            work.push(
              ...(first ? firstTermRows : nextTermRows).dispatches(rowSpectra, output, scratch, hooks),
            );
          });
        });
        return work;
      });
      return new GpuOperator(owned, dispatches, diagonal, countBytes(transforms, groups, nx * ny));
    });
  }

  dispose(): void {
    this.owned.destroy();
  }
}
