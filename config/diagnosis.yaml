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
  mebtg-tenth: {extends: mebtg, training_share: 0.1, label: "MEBTG, a tenth"}
  labtg-tenth: {extends: labtg, training_share: 0.1, label: "LABTG, a tenth"}
  wc-lc-tenth: {extends: shared-wc-lc, training_share: 0.1, label: "WC+LC, a tenth"}
  mebtg-third: {extends: mebtg, training_share: 0.3333, label: "MEBTG, a third"}
  labtg-third: {extends: labtg, training_share: 0.3333, label: "LABTG, a third"}
  wc-lc-third: {extends: shared-wc-lc, training_share: 0.3333, label: "WC+LC, a third"}
  mebtg-lm: {extends: mebtg-third, language_models: [whole-target], label: "MEBTG, a third, whole LM"}
  labtg-lm: {extends: labtg-third, language_models: [whole-target], label: "LABTG, a third, whole LM"}
  wc-lc-lm: {extends: wc-lc-third, language_models: [whole-target], label: "WC+LC, a third, whole LM"}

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
  familiarity:
    title: Do the words already do the work, where a sentence is like the training text?
    note: If so, classes and labels gain more on the less familiar half.
    kind: familiarity
    rows: &papers
      - {system: mebtg}
      - {system: labtg}
      - {system: shared-wc-lc, label: WC+LC}
  trees:
    title: Are the trees too noisy?
    note: If so, trees without syntax do as well as the parser's.
    rows: [{system: labtg}, {system: right-branching}, {system: random-trees}]
  swaps:
    title: Is the order better, though BLEU cannot see it?
    note: If so, a method's swaps are more often right than MEBTG's, or less often missed.
    kind: swaps
    rows: *methods
  log-loss:
    title: Is the model better, though BLEU cannot see it?
    note: If so, its log loss on held-out merges is below MEBTG's.
    kind: orientation
    rows: *papers
  language-model:
    title: Is the language model too weak?
    note: >-
      If so, the methods gain more when it has three times the text. The other models have a third
      of the training pairs throughout.
    rows:
      - {system: mebtg-third, baseline: mebtg-third}
      - {system: labtg-third, baseline: mebtg-third}
      - {system: wc-lc-third, baseline: mebtg-third}
      - {system: mebtg-lm, baseline: mebtg-third}
      - {system: labtg-lm, baseline: mebtg-lm}
      - {system: wc-lc-lm, baseline: mebtg-lm}

# Whether one gain is above another needs a test of its own.
claims:
  labtg-needs-rare-words:
    paper: Words do the work
    text: LABTG gains more with a tenth of the training text than with all of it.
    system: labtg-tenth
    baseline: mebtg-tenth
    minus: {system: labtg, baseline: mebtg}
  wc-lc-needs-rare-words:
    paper: Words do the work
    text: WC+LC gains more with a tenth of the training text than with all of it.
    system: wc-lc-tenth
    baseline: mebtg-tenth
    minus: {system: shared-wc-lc, baseline: mebtg}
  labtg-needs-language-model:
    paper: A weak language model
    text: LABTG gains more when the language model has three times the text.
    system: labtg-lm
    baseline: mebtg-lm
    minus: {system: labtg-third, baseline: mebtg-third}
  wc-lc-needs-language-model:
    paper: A weak language model
    text: WC+LC gains more when the language model has three times the text.
    system: wc-lc-lm
    baseline: mebtg-lm
    minus: {system: wc-lc-third, baseline: mebtg-third}

report: [ceiling, sizes, familiarity, trees, swaps, log-loss, language-model, claims]
