# The learned model of word order, beside the papers' methods. It needs the extra `pairwise`:
#   snakemake --cores N --configfile config/corpora/laws.yaml config/pairwise.yaml

systems:
  pairwise:
    extends: mebtg
    scorers: [pairwise]
    label: MEBTG + pairwise
    description: A neural network reads the whole sentence, and scores the order of each two words.
  labtg-pairwise: {extends: labtg, scorers: [pairwise], label: LABTG + pairwise}
  wc-lc-pairwise: {extends: shared-wc-lc, scorers: [pairwise], label: WC+LC + pairwise}
  phrase-based-pairwise: {extends: baseline-6, scorers: [pairwise], label: phrase-based + pairwise}
  lattices-pairwise: {extends: filtered-6, scorers: [pairwise], label: lattices + pairwise}

tables:
  pairwise:
    title: A learned pairwise order model, alone and with the papers' methods
    tests: [test]
    rows:
      - {system: mebtg}
      - {system: labtg}
      - {system: shared-wc-lc}
      - {system: pairwise}
      - {system: labtg-pairwise}
      - {system: wc-lc-pairwise}
      - {system: baseline-6}
      - {system: filtered-6}
      - {system: phrase-based-pairwise}
      - {system: lattices-pairwise}

report: [pairwise]
