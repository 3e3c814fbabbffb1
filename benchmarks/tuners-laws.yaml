# The systems of tuners-articles.yaml, on a third of the laws.
name: tuners-laws
corpus:
  laws_repository: https://github.com/kong0107/mojLawSplitJSON.git
  simplify: true
  train: {builtin: laws/train, limit: 80000}
  dev: {builtin: laws/dev, part: [0, 0.5], limit: 700}
  tests:
    test: {builtin: laws/test, limit: 2000}
    # To choose among tuners without looking at the test set.
    held-out: {builtin: laws/dev, part: [0.5, 1], limit: 1000}
defaults: {aligner: fast, casing: lowercase}
tuning: {iterations: 1}
metrics: {metrics: []}
tables:
  untuned:
    title: The systems before tuning
    rows: [{system: mebtg}, {system: shared-wc-lc}, {system: phrase-based}, {system: labtg}]
report: [untuned]
