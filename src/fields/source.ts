import { transform2d } from '../../host/cpu/fft.js';
import type { ThreadPool } from '../../host/cpu/threads.js';
import { fftSize } from '../../host/math/fft-size.js';
import { boxOf, type Box, type Grid } from '../grid.js';
import type { Kernel, KernelMaker } from './kernels.js';
import { copyOverlap, patchAround, subgrid } from './patch.js';

/** A tile of targets spans at most this many of the density's cells each way. */
export const TILE_CELLS = 512;
/** A point of a transform costs about as much as this many terms of a direct sum. */
const TRANSFORM_COST = 4;

/** The cost of the fields at `count` points of a box, in terms of a direct sum, and the cheaper way to get them. */
export function tileCost(grid: Grid, box: Box, count: number): { cost: number; direct: boolean } {
  const patch = patchAround(grid, box);
  const bySum = count * grid.nx * grid.ny;
  const byTransform = TRANSFORM_COST * (grid.nx + patch.nx) * (grid.ny + patch.ny);
  return { cost: Math.min(bySum, byTransform), direct: bySum <= byTransform };
}

/** A density on its grid, convolved with any kernel by the trapezoid rule. */
export class Source {
  private readonly kernels = new WeakMap<KernelMaker, { from: number; to: number; kernel: Kernel }>();

  constructor(
    private readonly pool: ThreadPool,
    readonly grid: Grid,
    private readonly density: Float64Array,
  ) {}

  /** The kernel's fields at one point, one after another. */
  sumAt(maker: KernelMaker, x: number, y: number): Float64Array {
    const { grid, density } = this;
    const kernel = this.kernelFor(maker, { x: [x, x], y: [y, y] });
    const [value, sum] = [new Float64Array(2 * kernel.fields), new Float64Array(2 * kernel.fields)];
    for (let j = 0, at = 0; j < grid.ny; j++) {
      for (let i = 0; i < grid.nx; i++, at += 2) {
        const re = density[at];
        const im = density[at + 1];
        if (re === 0 && im === 0) continue;
        kernel.evaluate(x - grid.x0 - i * grid.spacing, y - grid.y0 - j * grid.spacing, value);
        for (let part = 0; part < sum.length; part += 2) {
          sum[part] += value[part] * re - value[part + 1] * im;
          sum[part + 1] += value[part] * im + value[part + 1] * re;
        }
      }
    }
    return sum.map((part) => part * grid.spacing ** 2);
  }

  /** The kernel's fields on a patch of the density's own lattice, by FFT. */
  convolveOn(maker: KernelMaker, patch: Grid): Float64Array[] {
    const { grid, pool } = this;
    const [width, height] = [grid.nx + patch.nx - 1, grid.ny + patch.ny - 1];
    const [px, py] = [fftSize(width), fftSize(height)];
    const spectrum = copyOverlap(this.density, grid, subgrid(grid, 0, 0, px, py));
    transform2d(pool, spectrum, px, py, false);

    // With the least offset stored first, the patch comes out after the grid's last node.
    const frame = subgrid(patch, 1 - grid.nx, 1 - grid.ny, px, py);
    const kernel = this.kernelFor(maker, boxOf(patch));
    const planes = Array.from({ length: kernel.fields }, () => new Float64Array(2 * px * py));
    const value = new Float64Array(2 * kernel.fields);
    for (let j = 0; j < height; j++) {
      for (let i = 0, at = 2 * j * px; i < width; i++, at += 2) {
        kernel.evaluate(frame.x0 - grid.x0 + i * grid.spacing, frame.y0 - grid.y0 + j * grid.spacing, value);
        for (let field = 0; field < planes.length; field++) {
          planes[field][at] = value[2 * field];
          planes[field][at + 1] = value[2 * field + 1];
        }
      }
    }
    const weight = grid.spacing ** 2 / (px * py);
    return planes.map((plane) => {
      transform2d(pool, plane, px, py, false);
      for (let at = 0; at < plane.length; at += 2) {
        const re = plane[at];
        plane[at] = weight * (re * spectrum[at] - plane[at + 1] * spectrum[at + 1]);
        plane[at + 1] = weight * (re * spectrum[at + 1] + plane[at + 1] * spectrum[at]);
      }
      transform2d(pool, plane, px, py, true);
      return copyOverlap(plane, frame, patch);
    });
  }

  /** A kernel over every distance from the box to a node, with room for the next box nearby. */
  private kernelFor(maker: KernelMaker, box: Box): Kernel {
    const own = boxOf(this.grid);
    const gap = (axis: 'x' | 'y'): number =>
      Math.max(own[axis][0] - box[axis][1], box[axis][0] - own[axis][1], 0);
    const span = (axis: 'x' | 'y'): number =>
      Math.max(own[axis][1] - box[axis][0], box[axis][1] - own[axis][0]);
    const [nearest, farthest] = [Math.hypot(gap('x'), gap('y')), Math.hypot(span('x'), span('y'))];
    let held = this.kernels.get(maker);
    if (!held || Math.max(nearest - this.grid.spacing, 0) < held.from || farthest > held.to) {
      const room = farthest - nearest + this.grid.spacing;
      const [from, to] = [Math.max(nearest - room, 0), farthest + room];
      held = { from, to, kernel: maker(from, to) };
      this.kernels.set(maker, held);
    }
    return held.kernel;
  }
}
