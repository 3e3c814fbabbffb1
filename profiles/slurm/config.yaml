# reorderlab run --profile profiles/slurm
# It needs the extra `slurm`. docs/cluster.md explains the settings.

executor: slurm
jobs: 50
# A job that runs out of memory or time is tried again with twice as much.
retries: 2
keep-going: true
# Network file systems show a finished job's files late.
latency-wait: 60
set-threads: {weights: 4, translation: 4}

# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
