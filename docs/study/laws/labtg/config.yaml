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
  labtg:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  phrase-based:
    decoder: phrase-based
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
  labtg-c:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotation: C
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  labtg-n-c-n:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotation: N-C-N
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  labtg-composite:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotation: composite
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  annotated-phrases:
    symmetrization: grow-diag-final
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  annotated-phrases-no-null:
    symmetrization: grow-diag-final
    annotation: B-C-B-no-null
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  annotated-sl:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels]
    annotation: C
    tuning: {runs: 3, resample_dev: true}
  annotated-bnl:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels]
    tuning: {runs: 3, resample_dev: true}
  annotated-bnl-hwt:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    tuning: {runs: 3, resample_dev: true}
  annotated-syntactic:
    inversion: constituents
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    tuning: {runs: 3, resample_dev: true}
