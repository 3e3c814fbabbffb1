# The learned model of word order, beside the papers' methods. It needs the extra `pairwise`:
#   snakemake --cores N --configfile config/corpora/laws.yaml config/pairwise.yaml

systems:
  pairwise: {extends: mebtg, scorers: [pairwise]}
  labtg-pairwise: {extends: labtg, scorers: [pairwise]}
  wc-lc-pairwise: {extends: shared-wc-lc, scorers: [pairwise]}
  phrase-based-pairwise: {extends: baseline-6, scorers: [pairwise]}
  lattices-pairwise: {extends: filtered-6, scorers: [pairwise]}

tables:
  pairwise:
    title: A learned pairwise order model, alone and with the papers' methods
    tests: [test]
    rows:
      - {system: mebtg, label: MEBTG}
      - {system: labtg, label: LABTG}
      - {system: shared-wc-lc, label: WC+LC}
      - {system: pairwise, label: MEBTG + pairwise}
      - {system: labtg-pairwise, label: LABTG + pairwise}
      - {system: wc-lc-pairwise, label: WC+LC + pairwise}
      - {system: baseline-6, label: phrase-based}
      - {system: filtered-6, label: lattices}
      - {system: phrase-based-pairwise, label: phrase-based + pairwise}
      - {system: lattices-pairwise, label: lattices + pairwise}

report: [pairwise]
