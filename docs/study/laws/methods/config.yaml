corpus:
  train:
  - {builtin: laws/train}
  dev: {builtin: laws/dev, limit: 1000}
  devs:
    other: {builtin: laws/other-dev}
  tests:
    test: {builtin: laws/test}
    other: {builtin: laws/other-test}
  simplify: true
metrics:
  metrics: []
  order_aligner: encoder
variance_pool: report
seed: 1
systems:
  mebtg:
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  monotone:
    inversion: none
    symmetrization: grow-diag-final
    reordering_models: {}
    tuning: {runs: 3, resample_dev: true}
  phrase-based:
    decoder: phrase-based
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  operations:
    decoder: phrase-based
    distortion_limit: 12
    lexicalized_reordering: hierarchical
    operation_sequence: true
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  labtg:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  refinements:
    swapping_window: 15
    punctuation_restriction: true
    symmetrization: grow-diag-final
    sentence_tags: true
    tuning: {runs: 3, resample_dev: true}
  shared-wc-lc:
    symmetrization: grow-diag-final
    reordering_models:
      classes:
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  shared-all:
    swapping_window: 15
    punctuation_restriction: true
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
      classes:
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
    annotated_phrases: true
    sentence_tags: true
    tuning: {runs: 3, resample_dev: true}
  pairwise:
    symmetrization: grow-diag-final
    scorers: [pairwise]
    tuning: {runs: 3, resample_dev: true}
  learned:
    symmetrization: grow-diag-final
    reordering_models:
      classes:
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
    scorers: [pairwise]
    tuning: {runs: 3, resample_dev: true}
  lattices:
    decoder: phrase-based
    symmetrization: grow-diag-final
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true}
  preordered:
    decoder: phrase-based
    symmetrization: grow-diag-final
    preorder: [pairwise]
    tuning: {runs: 3, resample_dev: true}
  ceiling:
    symmetrization: grow-diag-final
    scorers: [oracle]
    tuning: {runs: 3, resample_dev: true}
