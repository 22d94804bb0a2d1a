/** The messages between the page and the solver's worker. */
import {
  CapacityError,
  DeviceError,
  InputError,
  type Plan,
  type Progress,
  type Result,
  type SweepRow,
  type Vary,
} from '../../src/index.js';
import type { Scene, Usage } from './types.js';

export type Task =
  | { readonly type: 'solve'; readonly scene: Scene; readonly setupKey: string }
  | { readonly type: 'sweep'; readonly scene: Scene; readonly vary: Vary; readonly skip: readonly number[] }
  | { readonly type: 'plan'; readonly scene: Scene }
  | { readonly type: 'encode'; readonly result: Result };

export interface Answers {
  readonly solve: Result;
  readonly sweep: 'finished';
  readonly plan: Plan;
  readonly encode: Blob;
}

export type Request = (Task | { readonly type: 'cancel' }) & { readonly id: number };

/** What a solve or a sweep tells on its way. */
export type News =
  | { readonly type: 'plan'; readonly plan: Plan }
  | { readonly type: 'progress'; readonly progress: Progress; readonly preview: boolean }
  | { readonly type: 'preview'; readonly result: Result }
  | { readonly type: 'row'; readonly row: SweepRow };

/** Every task ends in one of these, a cancelled one too. */
export type Ending =
  | { readonly type: 'done'; readonly answer: Answers[keyof Answers]; readonly usage: Usage }
  | { readonly type: 'failed'; readonly failure: Failure; readonly usage: Usage };

export type Reply = (News | Ending) & { readonly id: number };

/** A message keeps an error's text and loses its class, so the class goes by its place in this list. */
const ERROR_CLASSES = [InputError, CapacityError, DeviceError];

interface Failure {
  readonly kind: number;
  readonly message: string;
}

export const failureOf = (error: unknown): Failure => ({
  kind: ERROR_CLASSES.findIndex((each) => error instanceof each),
  message: error instanceof Error ? error.message : String(error),
});

export const errorOf = ({ kind, message }: Failure): Error => new (ERROR_CLASSES[kind] ?? Error)(message);
