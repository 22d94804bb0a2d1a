/** What a benchmark is asked, and what it answers. All of it is plain data, and is saved as JSON. */

export const BACKENDS = ['webgpu', 'cpu'] as const;
export type BackendName = (typeof BACKENDS)[number];

export interface Plan {
  readonly suites: readonly string[];
  readonly backends: readonly BackendName[];
  /** Points a side, in place of each suite's own. */
  readonly sizes?: readonly number[];
  /** Problems to solve, in place of each suite's own. */
  readonly cases?: readonly string[];
  /** Small sizes and short samples. */
  readonly quick: boolean;
  readonly peers: boolean;
}

export interface Machine {
  readonly where: 'node' | 'browser';
  readonly runtime: string;
  readonly threads: number;
  readonly adapter?: { readonly name: string; readonly software: boolean; readonly timestamps: boolean };
  /** Why there is no adapter, where one was asked for. */
  readonly adapterFault?: string;
}

export interface Timing {
  /** Wall time of one run. */
  readonly seconds: number;
  /** The same between timestamp queries, where the adapter has them. */
  readonly deviceSeconds?: number;
}

/** The figures of an answer that passed its check. */
export interface Figures extends Timing {
  readonly error: number;
  readonly tolerance: number;
  readonly checkedAgainst: string;
  readonly flops?: number;
  readonly bytes?: number;
  readonly peakBytes?: number;
  readonly solve?: {
    readonly iterations: number;
    readonly grid: string;
    readonly preconditioner: string;
    readonly setupSeconds: number;
  };
}

export interface Rates {
  readonly gigaflops?: number;
  readonly bytesPerSecond?: number;
  /** Of the same back end's measured copy bandwidth. */
  readonly copyShare?: number;
}

export interface Label {
  readonly name: string;
  readonly backend: BackendName;
  /** Points a side. */
  readonly size?: number;
  /** Whether another library did the work. */
  readonly peer?: boolean;
}

export type Passed = { readonly status: 'passed' } & Figures & Rates;
export type Outcome = Passed | { readonly status: 'failed' | 'skipped'; readonly reason: string };
export type Row = Label & Outcome & { readonly suite: string };

export interface Run {
  readonly machine: Machine;
  readonly rows: readonly Row[];
}

export interface Verdict {
  readonly target: string;
  readonly quantity: string;
  readonly goal: string;
  readonly value?: number;
  readonly status: 'met' | 'missed' | 'not measured';
}

export interface Report {
  readonly version: 1;
  readonly date: string;
  readonly plan: Plan;
  readonly runs: readonly Run[];
  readonly verdicts: readonly Verdict[];
}

export type BenchEvent =
  | { readonly type: 'machine'; readonly machine: Machine }
  | { readonly type: 'start'; readonly label: Label }
  | { readonly type: 'row'; readonly row: Row };

export type Listener = (event: BenchEvent) => void;

export function reportOf(plan: Plan, runs: readonly Run[], verdicts: readonly Verdict[] = []): Report {
  return { version: 1, date: new Date().toISOString(), plan, runs, verdicts };
}
