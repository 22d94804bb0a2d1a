import { InvalidArgumentError, Option, type Command } from 'commander';

function parseTasks(text: string): number {
  if (!/^\d{1,9}$/.test(text) || Number(text) < 1)
    throw new InvalidArgumentError('Give the number of tasks to split the work into, a whole number from 1.');
  return Number(text);
}

/** Adds `--slurm` to the command of a study. */
export function addSlurmOptions(command: Command): Command {
  return command.addOption(
    new Option('--slurm <n>', 'solve nothing, but write a Slurm job array of N shards, with its merge')
      .argParser(parseTasks)
      .conflicts('shard'),
  );
}
