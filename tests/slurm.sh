#!/usr/bin/env bash
# Run the test experiment through a real one-node Slurm, and check its translations.
#
# It needs root, Debian's slurmctld, slurmd, slurm-client, munge and iproute2, and reorderlab[slurm]
# on the PATH. Mounts, network, host name and processes are private: a cluster that this machine
# belongs to sees nothing, and the daemons end with the script.
set -euo pipefail

if [ "${1-}" != --inside ]; then
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  setpriv --pdeathsig KILL \
    unshare --mount --net --uts --pid --mount-proc --kill-child bash "$0" --inside "$work"
  exit
fi
if [ $$ != 1 ]; then
  echo "Run this script without arguments." >&2
  exit 2
fi
work=$2
tests=$(cd "$(dirname "$0")" && pwd)

ip link set lo up
ip address add 127.0.0.2/8 dev lo # Name lookup needs an address besides 127.0.0.1.
hostname localhost

# The plugin's inner srun ignores SLURM_CONF, so the file must be in its usual place.
unset "${!SLURM_@}"
mount -t tmpfs tmpfs /etc/slurm
cat > /etc/slurm/slurm.conf << END
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$work/munge.sock
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName=localhost CPUs=4 RealMemory=64000
PartitionName=main Nodes=ALL Default=YES
END

chmod 755 "$work"
mkdir "$work/state" "$work/spool"
(umask 077 && head -c 1024 /dev/urandom > "$work/munge.key")
munged --force --key-file "$work/munge.key" --socket "$work/munge.sock" \
  --pid-file "$work/munged.pid" --seed-file "$work/munged.seed" --log-file "$work/munged.log"
slurmctld -D > "$work/slurmctld.log" 2>&1 &
slurmd -D > "$work/slurmd.log" 2>&1 &
if ! timeout 60 srun true; then
  tail "$work"/*.log >&2
  exit 1
fi

reorderlab init "$work/experiment" > /dev/null
cd "$work/experiment"
python "$tests/toy.py"
# This Slurm keeps no accounts, so the queue is asked instead, and often.
reorderlab run --profile profiles/slurm --slurm-status-command squeue \
  --slurm-init-seconds-before-status-checks 2 --seconds-between-status-checks 2

for system in mebtg labtg phrase-based lattice; do
  cmp "results/toy/systems/$system/test.run1.txt" data/test.en
done
echo "Passed: Slurm completed $(grep -c 'WEXITSTATUS 0' "$work/slurmctld.log") jobs."
