#!/usr/bin/env bash
# Runs a command beside a one-node Slurm, and then stops that Slurm.
#
#   sudo scripts/slurm-node.sh dotnet test -c Release --filter Slurm
#
# It is for tests. It has no authentication, so while it runs any user of this machine can start jobs as root.
# It listens on 127.0.0.1 only. It needs Debian's slurmctld, slurmd and slurm-client.
set -euo pipefail
[ $# -gt 0 ] && [ "$(id -u)" = 0 ] || { echo "usage, as root: $0 COMMAND..." >&2; exit 2; }
state="$(mktemp -d)"
port="${SPP_SLURM_PORT:-16817}"
daemons=()
export SLURM_CONF="$state/slurm.conf"

stop() {
  if [ ${#daemons[@]} -gt 0 ]; then
    timeout 5 scancel --name=spp-bench 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait "${daemons[@]}" || true
  fi
  rm -rf "$state"
}
trap stop EXIT

cat >"$SLURM_CONF" <<CONF
ClusterName=spp-test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/none
CredType=cred/none
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SlurmdParameters=config_overrides
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=4000
PartitionName=test Nodes=localhost Default=YES State=UP
# For the tests of jobs that cannot start.
PartitionName=short Nodes=localhost MaxTime=2 State=UP
PartitionName=down Nodes=localhost State=DOWN
CONF
mkdir "$state/controller" "$state/node"

# A daemon binds to the address of its host's name, so each gets a namespace in which that name is 127.0.0.1's.
for daemon in slurmctld slurmd; do
  unshare --uts sh -c 'hostname localhost && exec "$0" -D' "$daemon" >>"$state/log" 2>&1 &
  daemons+=($!)
done
for ((tries = 0; ; tries++)); do
  [ "$(timeout 2 sinfo --noheader --partition=test --format=%t 2>/dev/null)" = idle ] && break
  ((tries < 60)) || { cat "$state/log" >&2; echo "Slurm did not start" >&2; exit 1; }
  sleep 0.5
done
"$@"
