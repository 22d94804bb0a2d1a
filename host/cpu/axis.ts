import type { Arena } from './arena.js';
import { planFft } from './fft-plan.js';
import { MAX_MARGIN } from './layout.js';

/** A real function of the frequency along one axis: ξ^power, times the sign of ξ if `odd`. */
export interface Factor {
  readonly power: number;
  readonly odd?: boolean;
}

/** One axis of a padded convolution, with its `Axis` record of assembly/records.ts. */
export class Axis {
  readonly address: number;
  /** 0, length/2, 1, −1, 2, −2, … */
  private readonly frequencies: number[];

  constructor(
    private readonly arena: Arena,
    nodes: number,
    private readonly length: number,
    private readonly spacing: number,
  ) {
    const frequencies = Array.from({ length }, (_, at) => (at % 2 === 0 ? at / 2 : (1 - at) / 2));
    frequencies[1] = length / 2;
    this.frequencies = frequencies;
    const plan = planFft(arena, length);
    const outputs = Array.from({ length: nodes + 2 * MAX_MARGIN + 1 }, (_, j) => plan.output(j - MAX_MARGIN));
    this.address = arena.storeWords([
      nodes,
      length,
      plan.address,
      arena.storeWords(Array.from({ length: nodes }, (_, j) => plan.input(j))),
      arena.storeWords(frequencies.map((k) => plan.output(k))),
      arena.storeWords(frequencies.map((k) => plan.input(-k))),
      arena.storeWords(outputs) + 4 * MAX_MARGIN,
      arena.storeWords(frequencies.map(Math.abs)),
    ]);
  }

  /** Stores scale · factor(ξ)/length, which normalises the inverse. Odd powers vanish at the Nyquist frequency. */
  storeFactors({ power, odd }: Factor, scale = 1): number {
    const { length } = this;
    const step = (2 * Math.PI) / (length * this.spacing);
    const values = this.frequencies.map(
      (k) => ((odd && k < 0 ? -scale : scale) * (k * step) ** power) / length,
    );
    if (power % 2 === 1) values[1] = 0;
    return this.arena.storeFloats(values);
  }
}
