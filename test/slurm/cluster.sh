#!/usr/bin/env bash
# A real Slurm of one node, on loopback, with its configuration, key and state in one temporary folder.
#   export SLURM_CONF=$(test/slurm/cluster.sh start)
#   test/slurm/cluster.sh stop
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin
# In the order to stop them.
daemons=(slurmd slurmctld munged)
marker=flexwave-test-cluster

fail() {
  echo "cluster.sh: $*" >&2
  exit 1
}

# Succeeds once the command does, within so many seconds.
within() {
  local deadline=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.1
  done
}

# Below the range that the kernel hands out.
free_port() {
  local port
  while port=$((20000 + RANDOM % 12000)) && [[ $port == "${1-}" || -n $(ss -Htan "sport = :$port") ]]; do :; done
  echo "$port"
}

# The node claims 4 CPUs and 16 GiB whatever the machine has, so that jobs are scheduled alike everywhere.
configure() {
  local controller_port
  controller_port=$(free_port)
  cat >"$SLURM_CONF" <<CONF
ClusterName=flexwave
SlurmctldHost=${HOSTNAME%%.*}($address)
SlurmctldPort=$controller_port
SlurmdPort=$(free_port "$controller_port")
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
PlugStackConfig=$folder/plugstack.conf
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerType=sched/builtin
SchedulerParameters=sched_interval=1,batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
KillWait=2
ReturnToService=2
NodeName=node NodeHostname=${HOSTNAME%%.*} NodeAddr=$address CPUs=4 RealMemory=16384
PartitionName=main Nodes=node Default=YES DefMemPerCPU=1024 MaxTime=INFINITE State=UP
CONF
}

# Prints the daemon's process id, if it runs and is this cluster's.
pid_of() {
  local pid
  read -r pid 2>/dev/null <"$folder/$1.pid" && grep -qsaF "$folder/" "/proc/$pid/cmdline" && echo "$pid"
}

has_ended() { ! pid_of "$1" >/dev/null; }
is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
has_no_jobs() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

# Prints the addresses that the daemons listen on.
addresses() {
  local daemon
  for daemon in "${daemons[@]}"; do
    ss -Hltunp | awk -v owner="pid=$(pid_of "$daemon")," 'index($0, owner) { print $5 }'
  done
}

stop() {
  local daemon pid
  if ! has_ended slurmctld; then
    scancel --partition=main || true
    within 15 has_no_jobs || echo 'cluster.sh: some jobs did not end.' >&2
  fi
  for daemon in "${daemons[@]}"; do
    pid=$(pid_of "$daemon") || continue
    kill "$pid"
    within 10 has_ended "$daemon" || kill -KILL "$pid"
  done
  rm -rf -- "$folder"
}

abandon() {
  tail -n 20 "$folder"/*.log >&2 || true
  stop
}

start() {
  local tool
  for tool in "${daemons[@]}" sbatch ss; do
    command -v "$tool" >/dev/null || fail "$tool is missing. Run test/install-tools.sh."
  done
  # The narrowest that Slurm binds is the address of the host's name. Where that is not loopback, take another name.
  address=$(getent ahostsv4 "$HOSTNAME" | awk 'NR == 1 { print $1 }') || true
  if [[ $address != 127.* ]]; then
    if [[ $HOSTNAME == localhost ]] || ! unshare --uts true; then
      fail "Slurm would listen on the address of $HOSTNAME, which is not loopback. Run as root, to give it a name of its own."
    fi
    exec unshare --uts bash -c 'hostname localhost && HOSTNAME=localhost exec bash "$@"' bash "$0" start
  fi

  folder=$(mktemp -d /tmp/flexwave-slurm.XXXXXX)
  export SLURM_CONF=$folder/slurm.conf
  trap abandon EXIT
  mkdir "$folder/state" "$folder/spool"
  touch "$folder/$marker" "$folder/plugstack.conf"
  (umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
  configure
  {
    # --force accepts a socket in a folder that other users cannot enter.
    munged --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
      --pid-file="$folder/munged.pid" --log-file="$folder/munged.log" --seed-file="$folder/munge.seed"
    slurmctld -f "$SLURM_CONF"
    slurmd -f "$SLURM_CONF" -N node
  } </dev/null >"$folder/start.log" 2>&1
  within 30 is_idle || fail 'The node did not come up. The logs follow.'
  if addresses | grep -v '^127\.' >&2; then fail 'Slurm listens beyond loopback.'; fi
  trap - EXIT
  echo "$SLURM_CONF"
}

# Settings meant for a real cluster must not lead any command there.
configuration=${SLURM_CONF-}
unset "${!SLURM_@}" "${!SCANCEL_@}" "${!SINFO_@}" "${!SQUEUE_@}"

case ${1-} in
  start) start ;;
  stop | addresses)
    folder=${configuration%/slurm.conf}
    [[ -f $folder/$marker ]] || fail 'SLURM_CONF does not name a cluster that this script started.'
    export SLURM_CONF=$configuration
    "$1"
    ;;
  *) fail 'Give start, stop or addresses.' ;;
esac
