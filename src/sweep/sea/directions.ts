// The directions to solve. Angles are those of travel, in degrees anticlockwise from +x.

/** D(θ) ∝ cos^2s((θ − mean)/2), whose circular standard deviation `spread` is √(2/(s + 1)) radians. */
interface Cosine {
  readonly mean: number;
  readonly spread: number;
}

/** A measured distribution, on the bins that all of a table's frequencies share. */
interface Binned {
  /** Ascending. */
  readonly centres: readonly number[];
  /** The edges of each bin. */
  readonly edges: readonly (readonly [number, number])[];
  readonly shares: readonly number[];
}

export type Spreading = Cosine | Binned;

const RADIANS = Math.PI / 180;
/** At s = 0, where the sea comes evenly from all sides. */
export const WIDEST_SPREAD = Math.SQRT2 / RADIANS;
/** The share of its peak at which a cos-2s lobe is cut. */
const CUT = 1e-4;
/** An automatic step, in degrees and in spreads, and the most directions that it may give. */
const [WIDEST_STEP, STEP_IN_SPREADS, MOST_AUTOMATIC] = [12, 0.7, 72];
/** A distribution that is narrower than the step is dealt to the nearest directions, in so many pieces. */
const PIECES = 64;

/** In [−180, 180). */
const turn = (angle: number): number => angle - 360 * Math.floor(angle / 360 + 0.5);
const power = ({ spread }: Cosine): number => 2 * (2 / (spread * RADIANS) ** 2 - 1);
const lobe = (cosine: Cosine, direction: number): number =>
  Math.cos((turn(direction - cosine.mean) * RADIANS) / 2) ** power(cosine);
const reach = (cosine: Cosine): number => (2 * Math.acos(CUT ** (1 / power(cosine)))) / RADIANS;

/** A spreading as many small shares, each at one direction. */
function piecesOf(spreading: Spreading): (readonly [direction: number, share: number])[] {
  const across = (from: number, to: number): number[] =>
    Array.from({ length: PIECES }, (_, i) => from + ((to - from) * (i + 0.5)) / PIECES);
  if ('centres' in spreading) {
    return spreading.edges.flatMap(([from, to], bin) =>
      across(from, to).map((direction) => [direction, spreading.shares[bin]] as const),
    );
  }
  const { mean } = spreading;
  const half = reach(spreading);
  return half > 0 ? across(mean - half, mean + half).map((at) => [at, lobe(spreading, at)]) : [[mean, 1]];
}

export interface DirectionRule {
  /** Ascending. */
  readonly directions: readonly number[];
  /** Whether the directions lie too far apart to follow the narrowest spreading. */
  readonly isCoarse: boolean;
  /** One for each direction. They sum to 1. */
  sharesOf(spreading: Spreading): readonly number[];
}

/** The middle and the half-width of the least arc that holds every one of these spreadings. */
function arcOf(spreadings: readonly Spreading[]): [middle: number, half: number] {
  const arcs = spreadings.flatMap((each) =>
    'centres' in each
      ? each.edges.filter((_, bin) => each.shares[bin] > 0).map(([from, to]) => [from, to - from])
      : [[each.mean - reach(each), 2 * reach(each)]],
  );
  const distinct = [...new Map(arcs.map((arc) => [arc.join(), arc])).values()];
  const widthFrom = (start: number): number =>
    distinct.reduce((most, [from, width]) => Math.max(most, turn(from - start - 180) + 180 + width), 0);
  const [start, width] = distinct
    .map(([from]) => [from, widthFrom(from)])
    .reduce((a, b) => (b[1] < a[1] ? b : a));
  return [start + width / 2, Math.min(width / 2, 180)];
}

/** Even steps over the arc that the sea fills, or without a `count` a table's own directions. */
export function directionRule(spreadings: readonly Spreading[], count?: number): DirectionRule {
  const [first] = spreadings;
  if ('centres' in first && count === undefined)
    return { directions: first.centres, isCoarse: false, sharesOf: (each) => (each as Binned).shares };
  const [middle, half] = arcOf(spreadings);
  const narrowest = spreadings.reduce(
    (least, each) => Math.min(least, 'spread' in each ? each.spread : 90),
    90,
  );
  const wanted = Math.ceil((2 * half) / Math.min(WIDEST_STEP, STEP_IN_SPREADS * narrowest));
  const size = half === 0 ? 1 : (count ?? Math.min(MOST_AUTOMATIC, wanted));
  const step = (2 * half) / size;
  const directions = Array.from({ length: size }, (_, i) => middle + (i - (size - 1) / 2) * step);
  const follows = (spread: number): boolean => step <= 1.5 * spread;

  const dealt = (spreading: Spreading): number[] => {
    const shares = directions.map(() => 0);
    for (const [direction, share] of piecesOf(spreading)) {
      const nearest = size === 1 ? 0 : Math.floor((turn(direction - middle) + half) / step);
      shares[Math.min(size - 1, Math.max(0, nearest))] += share;
    }
    return shares;
  };
  return {
    directions,
    isCoarse: !follows(narrowest),
    sharesOf(spreading) {
      const isSmooth = size > 1 && 'spread' in spreading && follows(spreading.spread);
      const shares = isSmooth ? directions.map((direction) => lobe(spreading, direction)) : dealt(spreading);
      const total = shares.reduce((sum, share) => sum + share, 0);
      return shares.map((share) => share / total);
    },
  };
}

/** Bins meet halfway between their ascending centres. A gap over twice as wide as any other lies outside them. */
export function edgesOf(centres: readonly number[]): [number, number][] {
  const gaps = centres.map((centre, i) => (centres[i + 1] ?? centres[0] + 360) - centre);
  const [widest, second] = gaps.toSorted((a, b) => b - a);
  const isOutside = (gap: number): boolean => gap === widest && widest > 2 * second;
  return centres.map((centre, i) => {
    const [before, after] = [gaps[(i || gaps.length) - 1], gaps[i]];
    return [
      centre - (isOutside(before) ? after : before) / 2,
      centre + (isOutside(after) ? before : after) / 2,
    ];
  });
}
