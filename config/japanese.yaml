# The headline methods on 100,000 pairs of Japanese. It needs the extras `japanese` and `pairwise`:
#   snakemake --cores N --configfile config/japanese.yaml
name: japanese

corpus:
  languages: [ja, en]
  train: {builtin: kyoto/train, limit: 100000}
  dev: {builtin: kyoto/dev, limit: 1000}
  tests:
    test: {builtin: kyoto/test}

# All the rows share their links.
systems:
  mebtg: {symmetrization: grow-diag-final-and}
  lattices: {extends: phrase-based, lattices: {functional_tags: standard}}
  pairwise: {extends: mebtg, scorers: [pairwise], label: MEBTG + pairwise}

tables:
  japanese:
    title: Reordering Japanese
    metric: bleu-lc
    columns: [tau]
    rows:
      - {system: mebtg}
      - {system: monotone}
      - {system: phrase-based}
      - {system: labtg}
      - {system: lattices}
      - {system: pairwise}

report: [japanese]
