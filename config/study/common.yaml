# What every experiment of docs/results.md shares. Each is this file, a corpus's and a part's:
#   snakemake --cores N --configfile config/study/{common,laws,labtg}.yaml
# `make study-laws` runs all the parts of a corpus.

tuning: {runs: 3, resample_dev: true}
variance_pool: report
shards: 8
metrics: {metrics: []}
