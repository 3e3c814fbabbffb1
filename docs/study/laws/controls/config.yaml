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
  mebtg:
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  mebtg-all-examples:
    symmetrization: grow-diag-final
    examples: all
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
  labtg-all-examples:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    examples: all
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  annotated-phrases:
    symmetrization: grow-diag-final
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  smoothed-phrases:
    symmetrization: grow-diag-final
    annotated_phrases: smoothed
    tuning: {runs: 3, resample_dev: true}
  mebtg-seed-2:
    alignment_seed: 2
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  mebtg-seed-3:
    alignment_seed: 3
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  labtg-seed-2:
    alignment_seed: 2
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  labtg-seed-3:
    alignment_seed: 3
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  bruin-uncut:
    max_span: 250
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  bruin:
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-15-punctuation-tags:
    swapping_window: 15
    punctuation_restriction: true
    language_models: [target, monolingual-if-given]
    sentence_tags: true
    tuning: {runs: 3, resample_dev: true}
