# Snakemake reads this without being asked.

# Jobs write atomically, so whatever an interruption left unfinished is simply made again.
rerun-incomplete: true
# Hundreds of short jobs: solving for the best schedule would take longer than they do.
scheduler: greedy
# Show progress, warnings and failures, but not the files of every job.
quiet: [rules, host, reason]
