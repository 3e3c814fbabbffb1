# Snakemake reads this without being asked.

# A line for each job, and one message for a mistake.
logger: [reorderlab]
# Jobs write atomically, so whatever an interruption left unfinished is simply made again.
rerun-incomplete: true
# An artifact's name covers all that it depends on, so a change to a rule need not remake it.
rerun-triggers: [mtime, params, input]
# Hundreds of short jobs: solving for the best schedule would take longer than they do.
scheduler: greedy
