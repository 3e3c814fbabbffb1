# Why does a method help on your corpus, or not? Each table tests one explanation, and its note
# says what that explanation predicts. It needs the extra `pairwise`:
#   snakemake --cores N --configfile MY-CORPUS.yaml config/diagnosis.yaml

tuning: {runs: 3, resample_dev: true}
metrics: {order_aligner: encoder}

systems:
  ceiling:
    extends: mebtg
    scorers: [oracle]
    label: MEBTG + oracle
    description: It is told the order of the references.
  pairwise:
    extends: mebtg
    scorers: [pairwise]
    label: MEBTG + pairwise
    description: A neural network reads the whole sentence, and scores the order of each two words.
  right-branching: {extends: labtg, tree_control: right-branching, label: "LABTG, right-branching trees"}
  random-trees: {extends: labtg, tree_control: random, label: "LABTG, random trees"}
  mebtg-tenth: {extends: mebtg, training_share: 0.1}
  labtg-tenth: {extends: labtg, training_share: 0.1}
  wc-lc-tenth: {extends: shared-wc-lc, training_share: 0.1}
  mebtg-third: {extends: mebtg, training_share: 0.3333}
  labtg-third: {extends: labtg, training_share: 0.3333}
  wc-lc-third: {extends: shared-wc-lc, training_share: 0.3333}

tables:
  ceiling:
    title: Is little left to win?
    note: If so, the oracle gains little too.
    columns: [tau]
    rows: &methods
      - {system: mebtg}
      - {system: labtg}
      - {system: shared-wc-lc, label: WC+LC}
      - {system: pairwise}
      - {system: ceiling}
  sizes:
    title: Do the words already do the work?
    note: If so, classes and labels gain more with less training text, where words are rarer.
    rows:
      - {system: mebtg-tenth, baseline: mebtg-tenth}
      - {system: labtg-tenth, baseline: mebtg-tenth}
      - {system: wc-lc-tenth, baseline: mebtg-tenth}
      - {system: mebtg-third, baseline: mebtg-third}
      - {system: labtg-third, baseline: mebtg-third}
      - {system: wc-lc-third, baseline: mebtg-third}
      - {system: mebtg, baseline: mebtg}
      - {system: labtg, baseline: mebtg}
      - {system: shared-wc-lc, label: WC+LC, baseline: mebtg}
  trees:
    title: Are the trees too noisy?
    note: If so, trees without syntax do as well as the parser's.
    rows: [{system: labtg}, {system: right-branching}, {system: random-trees}]
  swaps:
    title: Is the order better, though BLEU cannot see it?
    note: If so, a method makes more right swaps than MEBTG, or misses fewer.
    kind: swaps
    rows: *methods

report: [ceiling, sizes, trees, swaps]
