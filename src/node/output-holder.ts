// Who holds a lock, and whether that process still runs.
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

export interface Holder {
  readonly host: string;
  readonly pid: number;
  /** On Linux, the boot and the namespace within which `pid` means something. */
  readonly scope?: string;
  /** On Linux, the clock tick at which it started, which tells it from a later process of the same id. */
  readonly started?: string;
  /** Unique to this holding. */
  readonly token: string;
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Fields 3 and 22 of proc_pid_stat(5). Field 2 is a name in brackets, which may hold anything. */
function statusOf(pid: number): { state: string; started: string } | undefined {
  const text = attempt(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = text?.slice(text.lastIndexOf(')') + 2).split(' ');
  return fields && { state: fields[0], started: fields[19] };
}

export function thisHolder(): Holder {
  const scope = attempt(
    () =>
      `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()} ${readlinkSync('/proc/self/ns/pid')}`,
  );
  const { pid } = process;
  return { host: hostname(), pid, scope, started: statusOf(pid)?.started, token: crypto.randomUUID() };
}

export function parseHolder(text: string): Holder | undefined {
  const holder = attempt(() => JSON.parse(text) as Holder | null);
  return holder && Number.isInteger(holder.pid) && holder.pid > 0 ? holder : undefined;
}

function exists(pid: number): boolean {
  try {
    // Signal 0 sends nothing.
    return process.kill(pid, 0);
  } catch (fault) {
    return (fault as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

/** Nothing, where this process cannot tell: for another host, another container or a hidden process. */
export function isRunning(holder: Holder, self: Holder): boolean | undefined {
  if (holder.host !== self.host || holder.scope !== self.scope) return undefined;
  if (!exists(holder.pid)) return false;
  const status = statusOf(holder.pid);
  return status && status.started === holder.started && !'ZX'.includes(status.state);
}
