# The main table of each paper, for any corpus:
#   snakemake --cores N --configfile config/corpora/laws.yaml config/headlines.yaml
name: headlines
report: [labtg-2, refinements-3, classes-2, lattices-4]
