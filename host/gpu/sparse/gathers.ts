import type { PlacedFront, Workspace } from './workspace.js';

/** The tables of one dispatch of shaders/sparse/gather.wgsl. */
export interface Gather {
  readonly sums: Uint32Array<ArrayBuffer>;
  readonly terms: Uint32Array<ArrayBuffer>;
}

/** Consecutive slots, one for each of `nodes`. */
interface Stretch {
  readonly slot: number;
  readonly nodes: Int32Array;
}

/** The slots that add up to node n's value are `slots[starts[n]]` to `slots[starts[n + 1] − 1]`. */
interface Sources {
  readonly starts: Uint32Array;
  readonly slots: Uint32Array;
}

function sourcesByNode(stretches: readonly Stretch[], nodeCount: number): Sources {
  const starts = new Uint32Array(nodeCount + 1);
  for (const { nodes } of stretches) for (const node of nodes) starts[node + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const slots = new Uint32Array(starts[nodeCount]);
  const next = starts.slice();
  for (const { slot, nodes } of stretches)
    for (let k = 0; k < nodes.length; k++) slots[next[nodes[k]]++] = slot + k;
  return { starts, slots };
}

function gather(targets: readonly Stretch[], { starts, slots }: Sources): Gather {
  let sumCount = 0;
  let termCount = 0;
  for (const { nodes } of targets) {
    sumCount += nodes.length;
    for (const node of nodes) termCount += starts[node + 1] - starts[node];
  }
  const sums = new Uint32Array(2 * (sumCount + 1));
  const terms = new Uint32Array(termCount);
  let sum = 0;
  let term = 0;
  for (const { slot, nodes } of targets) {
    for (let k = 0; k < nodes.length; k++) {
      for (let at = starts[nodes[k]]; at < starts[nodes[k] + 1]; at++) terms[term++] = slots[at];
      sums[2 * sum] = slot + k;
      sums[2 * ++sum + 1] = term;
    }
  }
  return { sums, terms };
}

export interface Gathers {
  /** For each level, r_I: the right-hand side plus the updates of all fronts that border on the pivot. */
  readonly pivots: readonly Gather[];
  /** For each level, v_B. */
  readonly borders: readonly Gather[];
  /** v in the order of the lattice. */
  readonly solution: Gather;
}

/** Every slot has one writer, so the sums need no atomics and their order is fixed. */
export function planGathers({ nodes, levels }: Workspace): Gathers {
  const inputOf = ({ input, pivots }: PlacedFront): Stretch => ({ slot: input, nodes: pivots });
  const borderOf = ({ borderSlot, border }: PlacedFront): Stretch => ({ slot: borderSlot, nodes: border });
  const solvedOf = ({ solved, pivots }: PlacedFront): Stretch => ({ slot: solved, nodes: pivots });
  const lattice = new Int32Array(nodes).map((_, node) => node);
  const fronts = levels.flat();
  const updated = sourcesByNode([{ slot: 0, nodes: lattice }, ...fronts.map(borderOf)], nodes);
  const solved = sourcesByNode(fronts.map(solvedOf), nodes);
  return {
    pivots: levels.map((level) => gather(level.map(inputOf), updated)),
    borders: levels.map((level) => gather(level.map(borderOf), solved)),
    solution: gather([{ slot: nodes, nodes: lattice }], solved),
  };
}
