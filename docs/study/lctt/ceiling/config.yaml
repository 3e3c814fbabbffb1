corpus:
  train:
  - {builtin: lctt/train}
  dev: {builtin: lctt/dev}
  tests:
    test: {builtin: lctt/test}
metrics:
  metrics: []
  order_aligner: encoder
variance_pool: report
seed: 1
systems:
  mebtg:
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
  shared-wc-lc:
    symmetrization: grow-diag-final
    reordering_models:
      classes:
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  ceiling:
    symmetrization: grow-diag-final
    scorers: [oracle]
    tuning: {runs: 3, resample_dev: true}
