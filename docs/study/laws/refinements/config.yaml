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
  bruin:
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-15-punctuation:
    swapping_window: 15
    punctuation_restriction: true
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-15-punctuation-tags:
    swapping_window: 15
    punctuation_restriction: true
    language_models: [target, monolingual-if-given]
    sentence_tags: true
    tuning: {runs: 3, resample_dev: true}
  window-5:
    swapping_window: 5
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-10:
    swapping_window: 10
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-15:
    swapping_window: 15
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-20:
    swapping_window: 20
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-5-punctuation:
    swapping_window: 5
    punctuation_restriction: true
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-10-punctuation:
    swapping_window: 10
    punctuation_restriction: true
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
  window-20-punctuation:
    swapping_window: 20
    punctuation_restriction: true
    language_models: [target, monolingual-if-given]
    tuning: {runs: 3, resample_dev: true}
