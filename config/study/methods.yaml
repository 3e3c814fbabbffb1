# The method of every paper, Moses's best, ours and the ceiling, on one baseline. It is laid over
# config/models.yaml, and needs the extra `pairwise`.

metrics: {order_aligner: encoder}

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
    columns: [tau]
    rows:
      - {system: mebtg}
      - {system: monotone}
      - {system: phrase-based}
      - {system: operations, label: Moses's best}
      - {system: labtg}
      - {system: refinements}
      - {system: shared-wc-lc, label: WC+LC}
      - {system: shared-all, label: all together}
      - {system: pairwise}
      - {system: learned}
      - {system: lattices, baseline: phrase-based}
      - {system: preordered, baseline: phrase-based, label: preordering}
      - {system: ceiling}
  strongest:
    title: Our best model against Moses's
    tests: [test]
    rows: [{system: operations}, {system: learned}]

report: [methods, strongest]
