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
  labtg:
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  right-branching:
    tree_control: right-branching
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  random-trees:
    tree_control: random
    symmetrization: grow-diag-final
    reordering_models:
      lexical:
        features: [last-words]
      annotated:
        features: [labels, heads]
    annotated_phrases: true
    tuning: {runs: 3, resample_dev: true}
  mebtg:
    symmetrization: grow-diag-final
    tuning: {runs: 3, resample_dev: true}
