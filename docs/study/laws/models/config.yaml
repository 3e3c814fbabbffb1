corpus:
  train:
  - {builtin: laws/train}
  dev: {builtin: laws/dev, limit: 1000}
  tests:
    test: {builtin: laws/test, limit: 4000}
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
  operations:
    decoder: phrase-based
    distortion_limit: 12
    lexicalized_reordering: hierarchical
    operation_sequence: true
    symmetrization: grow-diag-final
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
  ceiling:
    symmetrization: grow-diag-final
    scorers: [oracle]
    tuning: {runs: 3, resample_dev: true}
