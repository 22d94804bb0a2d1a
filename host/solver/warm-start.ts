import { addMultiple } from '../math/arrays.js';
import { norm, type Complex } from '../math/complex.js';

/** The fit looks at about this many nodes. */
const SAMPLED_NODES = 16_384;
/** An image that adds less than this share to the span of the later ones is rounding. */
const LEAST_NOVELTY = 1e-11;
/** A guess that leaves more of the residual than this is not worth the product that checks it. */
const WORTHWHILE = 0.5;

/** Once a product leaves more of it than this, a Krylov step is the better buy. */
const WORTHWHILE_STEP = 0.7;

type Operator = (density: Float64Array) => Promise<Float64Array>;

interface Entry {
  readonly density: Float64Array;
  /** A μ at the sampled nodes, where it is known. */
  image?: Float64Array;
}

function sampled(values: Float64Array): Float64Array {
  // An odd stride seldom falls in step with the rows.
  const stride = 2 * (Math.floor(values.length / (2 * SAMPLED_NODES)) | 1);
  const kept = new Float64Array(2 * Math.ceil(values.length / stride));
  for (let from = 0, to = 0; from < values.length; from += stride) {
    kept[to++] = values[from];
    kept[to++] = values[from + 1];
  }
  return kept;
}

/** The factor of `direction` that takes it out of `values`: −directionᴴ values/‖direction‖². */
function cancelling(direction: Float64Array, values: Float64Array): Complex {
  let [re, im, size] = [0, 0, 0];
  for (let at = 0; at < values.length; at += 2) {
    re += direction[at] * values[at] + direction[at + 1] * values[at + 1];
    im += direction[at] * values[at + 1] - direction[at + 1] * values[at];
    size += direction[at] * direction[at] + direction[at + 1] * direction[at + 1];
  }
  return { re: -re / size, im: -im / size };
}

/** The last few solutions, whose combination of least residual starts the next solve. */
export class WarmStart {
  /** Latest first. */
  private held: Entry[] = [];

  constructor(private readonly depth: number) {}

  /** `image` is A μ. */
  remember(density: Float64Array, image: Float64Array): void {
    this.held = [{ density: density.slice(), image: sampled(image) }, ...this.held].slice(0, this.depth);
  }

  /** Says that the operator has changed: a little, or so much that the solutions are of no use. */
  moved(far: boolean): void {
    this.held = far ? [] : this.held.map(({ density }) => ({ density }));
  }

  /**
   * Σ c_j μ_j with the least ‖rhs − Σ c_j A μ_j‖, by modified Gram-Schmidt. None where zero is nearly as good.
   * A `candidate` from elsewhere joins the μ_j.
   */
  async guess(
    apply: Operator,
    rhs: Float64Array,
    candidate?: Float64Array,
  ): Promise<Float64Array | undefined> {
    const held: Entry[] = candidate ? [{ density: candidate }, ...this.held] : this.held;
    // Each vector is kept with its coefficients in the images.
    const basis: { values: Float64Array; weights: Float64Array }[] = [];
    const takeOut = (from: (typeof basis)[number], direction: (typeof basis)[number]): void => {
      const factor = cancelling(direction.values, from.values);
      addMultiple(from.values, direction.values, factor);
      addMultiple(from.weights, direction.weights, factor);
    };
    const left = { values: sampled(rhs), weights: new Float64Array(2 * held.length) };
    const whole = norm(left.values);
    for (const [j, entry] of held.entries()) {
      const [isDear, before] = [!entry.image, norm(left.values)];
      entry.image ??= sampled(await apply(entry.density));
      const next = { values: entry.image.slice(), weights: new Float64Array(left.weights.length) };
      next.weights[2 * j] = 1;
      for (const earlier of basis) takeOut(next, earlier);
      if (!(norm(next.values) > LEAST_NOVELTY * norm(entry.image))) continue;
      basis.push(next);
      takeOut(left, next);
      if (isDear && norm(left.values) > WORTHWHILE_STEP * before) break;
    }
    if (!(norm(left.values) < WORTHWHILE * whole)) return undefined;
    const guess = new Float64Array(rhs.length);
    held.forEach(({ density }, j) => {
      addMultiple(guess, density, { re: -left.weights[2 * j], im: -left.weights[2 * j + 1] });
    });
    return guess;
  }
}
