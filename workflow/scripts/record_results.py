"""Remove the stale files of `results/`, and record what the rest are made of."""

import sys

from reorderlab.experiment.job import logged

rule = globals()["snakemake"]
sys.exit(logged(rule, rule.params.results.tidy))
