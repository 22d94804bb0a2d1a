import { mapSeparably, type LineMap } from '../../../host/cpu/separable.js';
import type { ThreadPool } from '../../../host/cpu/threads.js';
import { complex, type Complex } from '../../../host/math/complex.js';
import { fftSize } from '../../../host/math/fft-size.js';
import { gaussLegendre } from '../../../host/math/gauss-legendre.js';
import { semicircleBell } from '../../../host/math/semicircle.js';
import type { Grid } from '../../grid.js';

/** The padding, and the bell's half-width in frequencies. The error is about exp(−2π reach √(1 − 1/padding)). */
const PADDING = 1.5;
const REACH = 9;
const BETA = 0.98 * 2 * Math.PI * REACH * (1 - 0.5 / PADDING);
const BELL_NODES = 64;

let bellRule: { gaps: number[]; weights: number[] } | undefined;

/** ∫ bell(u) cos(angle · u) du, with u in frequencies. */
function bellTransform(angle: number): number {
  if (!bellRule) {
    const { nodes, weights } = gaussLegendre(BELL_NODES);
    const half = [...nodes.keys()].filter((i) => nodes[i] > 0);
    bellRule = {
      gaps: half.map((i) => REACH * nodes[i]),
      weights: half.map((i) => 2 * REACH * weights[i] * semicircleBell(nodes[i], BETA)),
    };
  }
  const { gaps, weights } = bellRule;
  return gaps.reduce((sum, gap, i) => sum + weights[i] * Math.cos(angle * gap), 0);
}

/** One axis of the padded transform, which keeps the frequencies from −shift to shift. */
interface Axis extends LineMap {
  readonly middle: number;
  readonly shift: number;
}

/** `limit` is in radians a cell. */
function axisOf(inputs: number, limit: number): Axis {
  const length = fftSize(PADDING * inputs);
  const middle = inputs >> 1;
  const shift = Math.ceil((limit * length) / (2 * Math.PI)) + REACH;
  const taps = Array.from({ length: inputs }, (_, index) => {
    const position = index - middle;
    return { index, position, weight: 1 / bellTransform((2 * Math.PI * position) / length) };
  });
  return { inputs, taps, length, outputs: Math.min(length, 2 * shift + 1), middle, shift };
}

/** The factors that move frequency −shift to index 0. */
function carrier({ inputs, length, middle, shift }: Axis): Float64Array {
  const factors = new Float64Array(2 * inputs);
  for (let i = 0; i < inputs; i++) {
    const angle = (2 * Math.PI * ((shift * (i - middle)) % length)) / length;
    factors[2 * i] = Math.cos(angle);
    factors[2 * i + 1] = Math.sin(angle);
  }
  return factors;
}

function modulate(values: Float64Array, across: Float64Array, along: Float64Array): Float64Array {
  const into = new Float64Array(values.length);
  for (let j = 0, at = 0; j < along.length; j += 2) {
    for (let i = 0; i < across.length; i += 2, at += 2) {
      const re = across[i] * along[j] - across[i + 1] * along[j + 1];
      const im = across[i] * along[j + 1] + across[i + 1] * along[j];
      into[at] = values[at] * re - values[at + 1] * im;
      into[at + 1] = values[at] * im + values[at + 1] * re;
    }
  }
  return into;
}

/** The kept frequencies around `angle` radians a cell, and the bell at each. */
function stencil({ length, shift }: Axis, angle: number): { indices: number[]; weights: number[] } {
  const position = (angle * length) / (2 * Math.PI);
  const first = Math.floor(position) - REACH + 1;
  const [indices, weights]: number[][] = [[], []];
  for (let frequency = first; frequency < first + 2 * REACH; frequency++) {
    indices.push((frequency + shift) % length);
    weights.push(semicircleBell((position - frequency) / REACH, BETA));
  }
  return { indices, weights };
}

/**
 * μ̂(ξ) = ∫ μ(x) exp(−iξ·(x − centre)) dx by the trapezoid rule, at any ξ whose parts are at most `limit`:
 * one padded transform of μ over the bell's transform, then a sum under the bell for each ξ.
 */
export class Spectrum {
  /** The middle node, in m. Phases about it stay small wherever the grid lies. */
  readonly centre: readonly [x: number, y: number];
  private readonly spacing: number;
  private readonly x: Axis;
  private readonly y: Axis;
  private readonly values: Float64Array;

  constructor(pool: ThreadPool, { x0, y0, nx, ny, spacing }: Grid, density: Float64Array, limit: number) {
    const [x, y] = [axisOf(nx, limit * spacing), axisOf(ny, limit * spacing)];
    [this.x, this.y, this.spacing] = [x, y, spacing];
    this.centre = [x0 + x.middle * spacing, y0 + y.middle * spacing];
    this.values = mapSeparably(pool, modulate(density, carrier(x), carrier(y)), x, y);
  }

  /** ξ is in rad/m. */
  at(xiX: number, xiY: number): Complex {
    const { values, spacing } = this;
    const [across, along] = [stencil(this.x, xiX * spacing), stencil(this.y, xiY * spacing)];
    let re = 0;
    let im = 0;
    for (let j = 0; j < 2 * REACH; j++) {
      const row = along.indices[j] * this.x.outputs;
      for (let i = 0; i < 2 * REACH; i++) {
        const at = 2 * (row + across.indices[i]);
        const weight = along.weights[j] * across.weights[i];
        re += weight * values[at];
        im += weight * values[at + 1];
      }
    }
    return complex(re * spacing ** 2, im * spacing ** 2);
  }
}
