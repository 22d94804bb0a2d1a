import { InvalidArgumentError, Option, type Command } from 'commander';
import type { TaskFlags } from './task.js';

const TASK_COMMAND = 'slurm-task';

function parseTasks(text: string): number {
  if (!/^\d{1,9}$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('Give the number of tasks to split the work into, a whole number from 1.');
  return Number(text);
}

/** Only the scripts of a job array run this. */
function addTaskCommand(program: Command): void {
  program
    .command(`${TASK_COMMAND} <study>`, { hidden: true })
    .requiredOption('--task <i>', 'the shard to solve', parseTasks)
    .requiredOption('--tasks <n>', 'the count of shards', parseTasks)
    .requiredOption('--part <file>', "the shard's rows")
    .option('--backend <name>', 'the back end', 'auto')
    .option('--retry', 'solve failed rows again')
    .action(async (study: string, flags: TaskFlags) => {
      process.exitCode = await (await import('./task.js')).run(study, flags);
    });
}

/** Adds `--slurm` to the command of a study and, once, the command that its tasks run. */
export function addSlurmOptions(command: Command): Command {
  const program = command.parent;
  if (program && !program.commands.some((other) => other.name() === TASK_COMMAND)) addTaskCommand(program);
  return command.addOption(
    new Option('--slurm <n>', 'solve nothing, but write a Slurm job array of N shards, with its merge')
      .argParser(parseTasks)
      .conflicts('shard'),
  );
}
