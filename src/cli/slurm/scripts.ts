// The scripts of a job array. Users' text enters them only as the quoted values of variables.
import { join } from 'node:path';
import mergeScript from './merge.sh?raw';
import { logPattern, shellWord } from './quoting.js';
import type { Resources } from './resources.js';
import submitScript from './submit.sh?raw';
import taskScript from './task.sh?raw';

/** Every path is absolute. */
export interface JobArray extends Resources {
  readonly name: string;
  readonly folder: string;
  readonly tasks: number;
  readonly node: string;
  readonly cli: string;
  readonly taskFlags: readonly string[];
  readonly outputs: readonly string[];
}

/** The names within a job array's folder. */
export const FILES = {
  study: 'study.json',
  submit: 'submit.sh',
  record: 'submitted',
  parts: 'parts',
  logs: 'logs',
} as const;

type Settings = Readonly<Record<string, string | number | readonly string[]>>;

function filled(script: string, settings: Settings): string {
  const lines = Object.entries(settings).map(([name, value]) =>
    typeof value === 'object'
      ? `${name}=(${value.map(shellWord).join(' ')})`
      : `${name}=${shellWord(String(value))}`,
  );
  return script.replace('# SETTINGS', () => lines.join('\n'));
}

/** The text of each script, by its file's name. */
export function scriptsOf(array: JobArray): Record<string, string> {
  const { name, folder, tasks, node, cli, cpus } = array;
  const [study, submit, record, parts, logs] = (['study', 'submit', 'record', 'parts', 'logs'] as const).map(
    (file) => join(folder, FILES[file]),
  );
  const outputFlags = array.outputs.flatMap((path) => ['--out', path]);
  return {
    'task.sh': filled(taskScript, { node, cli, study, parts, tasks, flags: array.taskFlags }),
    'merge.sh': filled(mergeScript, { node, cli, submit, parts, tasks, flags: outputFlags }),
    [FILES.submit]: filled(submitScript, {
      name,
      folder,
      record,
      tasks,
      cpus,
      memory: `${array.gibibytes}G`,
      task_log: logPattern(logs, 'part-%a.log', 'parts.log'),
      merge_log: logPattern(logs, 'merge.log'),
    }),
  };
}
