# The method of every paper, and `pairwise`, on one baseline. It needs the extra `pairwise`.

systems:
  refinements:
    extends: mebtg
    swapping_window: 15
    punctuation_restriction: true
    sentence_tags: true
    label: refinements
    description: MEBTG with a window of 15 words, the punctuation restriction and sentence tags.
  lattices:
    extends: phrase-based
    lattices: {functional_tags: standard}
    label: lattices
    description: The phrase-based system, on lattices from the patterns that hold a functional word.
  pairwise:
    extends: mebtg
    scorers: [pairwise]
    label: MEBTG + pairwise
    description: A neural network reads the whole sentence, and scores the order of each two words.

tables:
  methods:
    title: Every method on one baseline
    tests: [test]
    rows:
      - {system: mebtg}
      - {system: monotone}
      - {system: phrase-based}
      - {system: labtg}
      - {system: refinements}
      - {system: shared-wc-lc, label: WC+LC}
      - {system: shared-all, label: all together}
      - {system: pairwise}
      - {system: lattices, baseline: phrase-based}

report: [methods]
