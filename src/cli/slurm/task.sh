#!/bin/bash
# One shard of a flexwave study, as a task of a job array. submit.sh submits it.
# shellcheck disable=SC2016,SC2154
set -euo pipefail

# SETTINGS

task=${SLURM_ARRAY_TASK_ID:?This script is a task of a job array. Run submit.sh.}
exec "${FLEXWAVE_NODE:-$node}" -- "${FLEXWAVE_CLI:-$cli}" slurm-task "$study" \
  --task "$task" --tasks "$tasks" --part "$parts/part-$task-of-$tasks.csv" "${flags[@]}"
