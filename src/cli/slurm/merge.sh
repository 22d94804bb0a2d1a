#!/bin/bash
# Joins the shards of a flexwave study. submit.sh submits it, and it can be run by hand, as with --partial.
# shellcheck disable=SC2016,SC2154
set -euo pipefail

# SETTINGS

# By name, not by pattern, so that a part that never began is missed.
names=()
for ((task = 1; task <= tasks; task++)); do names+=("$parts/part-$task-of-$tasks.csv"); done

status=0
"${FLEXWAVE_NODE:-$node}" -- "${FLEXWAVE_CLI:-$cli}" merge "${names[@]}" "${flags[@]}" "$@" || status=$?
((status < 2)) || printf 'To carry on with any unfinished parts, submit again: %q\n' "$submit" >&2
exit "$status"
