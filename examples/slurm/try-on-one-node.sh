#!/usr/bin/env bash
# Starts a one-node Slurm, runs submit.sh on it with one task killed and run again, and checks that
# the merged result is that of a single run. Needs root, slurm-wlm, munge, iproute2, and divot on the PATH.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

fail() { echo "$*" >&2; exit 1; }

# In namespaces of its own, the cluster has no network but loopback, and none of its processes outlives this script.
if [[ ${1:-} != --inside ]]; then
  ((EUID == 0)) || fail "Slurm's daemons need root."
  for tool in divot munged slurmctld slurmd sbatch ip unshare; do
    command -v $tool > /dev/null || fail "$tool is not on the PATH."
  done
  exec unshare --net --uts --pid --fork --kill-child --mount-proc "$BASH" "$0" --inside
fi
(($$ == 1)) || fail "Run this script without arguments."
hostname localhost
ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, which finds nothing while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo

work=$(mktemp -d)
daemons=()
stop() {
  local status=$?
  ((status == 0)) || tail -n 15 "$work"/*.log "$work"/run/*.log >&2 || true
  ((${#daemons[@]} == 0)) || kill "${daemons[@]}" 2> /dev/null || true
  wait
  rm -rf "$work"
}
trap stop EXIT
cd "$work"
chmod 755 .
mkdir state spool

await() {
  local what=$1 deadline=$((SECONDS + 300))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || fail "Gave up waiting until $what."
    sleep 0.2
  done
}
node_is_idle() { [[ $(sinfo --noheader --format=%t 2> /dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

export SLURM_CONF=$work/slurm.conf
cat > "$SLURM_CONF" << CONF
ClusterName=divot
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/munge
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=localhost Default=YES State=UP
CONF

(umask 077 && head -c 128 /dev/urandom > munge.key)
munged --foreground --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munged.pid" --seed-file="$work/munged.seed" &> munged.log &
daemons+=($!)
await "munged listens" test -S munge.socket
slurmctld -D &> slurmctld.log &
daemons+=($!)
slurmd -D -N localhost &> slurmd.log &
daemons+=($!)
await "the node is up" node_is_idle
echo "$(sinfo --version) listens on $(ss --no-header --listening --tcp --numeric | awk '{print $4}' | xargs)"

analysis=("$here/../data/garden.csv" --stability 200 --seed 7)

echo "== First attempt, with task 3 killed"
"$here/submit.sh" run 4 "${analysis[@]}"
await "task 3 has started" test -e run/shard-3.log
scancel --full --signal=KILL "$(squeue --noheader --name=divot-shard --format=%F | sort -u)_3"
await "the jobs end" queue_is_empty
cat run/shard-3.log run/merge.log
[[ ! -e run/shard-3.json && ! -e run/result.json ]] || fail "Task 3 ended before it could be killed."
grep -q 'rerun shard 3/4' run/merge.log || fail "The merge did not name the missing shard."

echo "== Second attempt"
"$here/submit.sh" run 4 "${analysis[@]}"
await "the jobs end" queue_is_empty

divot discover "${analysis[@]}" --quiet -o single.json
cmp run/result.json single.json || fail "The merged result differs from that of a single run."
echo "The merged result is byte for byte that of a single run."
