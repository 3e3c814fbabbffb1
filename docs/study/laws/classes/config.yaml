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
variance_pool: report
seed: 1
systems:
  trigram-distortion:
    decoder: phrase-based
    lexicalized_reordering: false
    symmetrization: grow-diag-final
    lm_order: 3
    tuning: {runs: 3, resample_dev: true}
  trigram-lexicalized:
    decoder: phrase-based
    symmetrization: grow-diag-final
    lm_order: 3
    tuning: {runs: 3, resample_dev: true}
  first-words:
    symmetrization: grow-diag-final
    lm_order: 3
    reordering_models:
      lexical:
        features: [first-words]
    examples: all
    example_share: 0.5
    example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  wc-lc:
    symmetrization: grow-diag-final
    lm_order: 3
    reordering_models:
      classes:
        features: [length-classes]
    examples: all
    example_share: 0.5
    example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  wc-first:
    symmetrization: grow-diag-final
    lm_order: 3
    reordering_models:
      classes:
        features: [first-classes]
    examples: all
    example_share: 0.5
    example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  boundary-words:
    symmetrization: grow-diag-final
    lm_order: 3
    reordering_models:
      lexical:
        features: [boundary-words]
    examples: all
    example_share: 0.5
    example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  lc:
    symmetrization: grow-diag-final
    lm_order: 3
    reordering_models:
      lexical:
        features: [length-words]
    examples: all
    example_share: 0.5
    example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  wc-boundary:
    symmetrization: grow-diag-final
    lm_order: 3
    reordering_models:
      classes:
        features: [boundary-classes]
    examples: all
    example_share: 0.5
    example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
