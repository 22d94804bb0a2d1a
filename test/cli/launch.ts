import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export interface Outcome {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Launch {
  readonly child: ChildProcessWithoutNullStreams;
  readonly outcome: Promise<Outcome>;
}

/** Starts the built command in `directory`. The words are split at spaces. */
export function launch(words: string, directory: string, input = ''): Launch {
  const child = spawn(process.execPath, [COMMAND, ...words.split(' ')], { cwd: directory, timeout: 110_000 });
  const text = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (chunk: string) => (text[name] += chunk));
  }
  child.stdin.end(input);
  const outcome = once(child, 'close').then(() => ({
    status: child.exitCode,
    signal: child.signalCode,
    ...text,
  }));
  return { child, outcome };
}

export function flexwave(words: string, directory: string, input?: string): Promise<Outcome> {
  return launch(words, directory, input).outcome;
}
