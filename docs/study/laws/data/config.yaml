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
  mebtg-tenth:
    training_share: 0.1
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  labtg-tenth:
    training_share: 0.1
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  wc-lc-tenth:
    training_share: 0.1
    symmetrization: grow-diag-final
    reordering_models:
      classes:
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
  mebtg-third:
    training_share: 0.3333
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  labtg-third:
    training_share: 0.3333
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  wc-lc-third:
    training_share: 0.3333
    symmetrization: grow-diag-final
    reordering_models:
      classes:
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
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
  mebtg-lm:
    training_share: 0.3333
    symmetrization: grow-diag-final
    language_models: [whole-target]
    tuning: {runs: 3, resample_dev: true}
  labtg-lm:
    training_share: 0.3333
    symmetrization: grow-diag-final
    language_models: [whole-target]
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  wc-lc-lm:
    training_share: 0.3333
    symmetrization: grow-diag-final
    language_models: [whole-target]
    reordering_models:
      classes:
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
    tuning: {runs: 3, resample_dev: true}
