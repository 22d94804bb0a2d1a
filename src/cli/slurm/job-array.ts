import { realpath } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '../../errors.js';
import { rowsOf } from '../../sweep/order.js';
import type { Study } from '../../sweep/study.js';
import { EXIT } from '../exit-status.js';
import type { LoadedProblem } from '../problem-source.js';
import { holding, takeOutputs } from '../study/claim.js';
import type { StudyFlags } from '../study/flags.js';
import { headerOf } from '../study/identity.js';
import { counted } from '../study/summary.js';
import { print, printError } from '../terminal.js';
import { checkFolder, writeFolder } from './job-folder.js';
import { shellWord } from './quoting.js';
import { resourcesFor } from './resources.js';
import { FILES, scriptsOf, type JobArray } from './scripts.js';

const FOLDER_SUFFIX = '.slurm';
/** Slurm's default MaxArraySize, less one. */
const USUAL_MOST_TASKS = 1000;

function describe({ tasks, cpus, gibibytes, folder }: JobArray, rows: number, gpu: boolean): string {
  const submit = shellWord(join(folder, FILES.submit));
  return [
    `Wrote a job array of ${counted(tasks, 'task')} for ${counted(rows, 'row')}, and its merge. Nothing is submitted yet. Run:`,
    `  ${submit}${gpu ? ' --gres=gpu:1' : ''}`,
    `Each task asks for ${counted(cpus, 'CPU')} and ${gibibytes} GiB. Add any options of sbatch, such as --time=2:00:00,`,
    '--partition=NAME, --account=NAME or --mem=8G. Submit again to carry on after an interruption.',
  ].join('\n');
}

/** Writes the jobs of a study beside its first output, and says how to submit them. Returns the exit status. */
export async function writeJobArray(study: Study, loaded: LoadedProblem, flags: StudyFlags): Promise<number> {
  const { slurm: tasks = 1, out, overwrite } = flags;
  if (process.platform === 'win32')
    throw new InputError(
      "The jobs hold this machine's paths. Run the command with --slurm on the cluster itself.",
    );
  const rows = rowsOf(study).length;
  if (tasks > rows)
    throw new InputError(
      `The ${study.kind} has ${counted(rows, 'row')}, too few for ${tasks} tasks. Give --slurm ${rows} or less.`,
    );
  const folder = resolve(out[0]) + FOLDER_SUFFIX;
  const header = await headerOf(study, loaded.directory, { index: 1, count: tasks });
  await checkFolder(folder, header, overwrite);

  const array: JobArray = {
    name: `flexwave-${study.kind}`,
    folder,
    tasks,
    ...(await resourcesFor(header.study)),
    node: process.execPath,
    cli: await realpath(process.argv[1]),
    taskFlags: ['--backend', flags.backend, ...(flags.retry ? ['--retry'] : [])],
    outputs: out.map((path) => resolve(path)),
  };
  // Now, and not in the merge, which runs again at each submission.
  if (overwrite) await holding(out, () => takeOutputs(out, undefined));
  await writeFolder(folder, header, scriptsOf(array), overwrite);

  if (tasks > USUAL_MOST_TASKS)
    printError(
      `warning: Slurm refuses an array of over ${USUAL_MOST_TASKS} tasks, unless the cluster has raised MaxArraySize.`,
    );
  const { cpus, gibibytes } = array;
  const facts = { submit: join(folder, FILES.submit), tasks, rows, cpus, gibibytes };
  print(flags.json ? JSON.stringify(facts) : describe(array, rows, flags.backend === 'webgpu'));
  return EXIT.ok;
}
