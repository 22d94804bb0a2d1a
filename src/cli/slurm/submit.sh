#!/bin/bash
# Submits the job array of a flexwave study, and its merge. Submitting again carries on where the tasks stopped.
# shellcheck disable=SC2016,SC2154
usage='Usage: submit.sh [sbatch options for the tasks] [-- sbatch options for the merge]
The merge also takes the account, partition, QOS, reservation, cluster, time and mail options of the tasks.'
set -eo pipefail

# SETTINGS

# What a job needs in order to be let in. The merge takes no other option of the tasks, and so no GPU.
shared_long='--(account|partition|qos|reservation|clusters?|wckey|time|mail-user|mail-type|export)'
shared_short='-[ApqMt]'

for_tasks=()
for_merge=()
while (($#)) && [[ $1 != -- ]]; do
  if [[ $1 == -h || $1 == --help ]]; then
    echo "$usage"
    exit
  elif [[ $1 =~ ^($shared_long|$shared_short)$ ]]; then
    for_merge+=("$1" "${2?needs a value after $1}")
  elif [[ $1 =~ ^($shared_long=|$shared_short) ]]; then
    for_merge+=("$1")
  fi
  for_tasks+=("$1")
  shift
done
for_merge+=("${@:2}")

if ! command -v sbatch >/dev/null; then
  echo 'There is no sbatch on the PATH. Run this on a login node of the cluster.' >&2
  exit 2
fi

# Each line of the record is a job as sbatch --parsable prints it: ID, or ID;CLUSTER.
if [[ -f $record ]]; then
  while IFS=';' read -r id cluster; do
    # squeue fails for a job that it has forgotten.
    if [[ $(squeue --noheader --format=%F --jobs="$id" ${cluster:+"--clusters=$cluster"} 2>/dev/null) == *"$id"* ]]; then
      echo "Job $id of this study is still queued or running. Wait for it, or stop it with: scancel $id" >&2
      exit 2
    fi
  done <"$record"
fi

# Submitted from within another job, these jobs would inherit the limits of that one.
unset "${!SLURM_MEM_PER_@}" SLURM_CPUS_PER_TASK

# submit SCRIPT CPUS OPTION...: prints the job. sbatch refuses two kinds of request for CPUs or for memory,
# so each default is given only where the options have none.
submit() {
  local script=$1 cpus_default=("--cpus-per-task=$2") memory_default=("--mem=$memory") option
  shift 2
  for option; do
    case $option in
      --cpus-per-gpu*) cpus_default=() ;;
      --mem-per-*) memory_default=() ;;
    esac
  done
  sbatch --parsable --nodes=1 --ntasks=1 --chdir="$folder" --open-mode=append \
    "${cpus_default[@]}" "${memory_default[@]}" "$@" "$folder/$script"
}

# With --wait, sbatch also fails for a job that was submitted. With --test-only, it succeeds without one.
status=0
array=$(submit task.sh "$cpus" --job-name="$name" --array="1-$tasks" --output="$task_log" "${for_tasks[@]}") || status=$?
[[ -n $array ]] || exit "$status"
echo "$array" >"$record"

unset "${!SBATCH_GPU@}" "${!SBATCH_GRES@}" "${!SBATCH_TRES@}" SBATCH_CPUS_PER_GPU SBATCH_MEM_PER_GPU SBATCH_ARRAY_INX
# afterany, so that the merge also runs to report failed rows and killed tasks.
status=0
merge=$(submit merge.sh 1 --job-name=flexwave-merge --output="$merge_log" "${for_merge[@]}" --dependency="afterany:${array%%;*}") || status=$?
IFS=';' read -r id cluster <<<"$array"
if [[ -z $merge ]]; then
  scancel ${cluster:+"--clusters=$cluster"} "$id"
  echo "The merge was not accepted, so job array $id is cancelled. Give the merge its own options after --." >&2
  exit 1
fi
echo "$merge" >>"$record"
printf 'Submitted job array %s and its merge, job %s. The logs go to %q\n' "$id" "${merge%%;*}" "$folder/logs"
exit "$status"
