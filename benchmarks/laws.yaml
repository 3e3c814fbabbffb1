# The benchmarks' second experiment, whose sentences are longer.
name: benchmark-laws
corpus:
  laws_repository: https://github.com/kong0107/mojLawSplitJSON.git
  simplify: true
  train: {builtin: laws/train}
  dev: {builtin: laws/dev, limit: 1000}
  tests:
    test: {builtin: laws/test, limit: 100}
defaults: {aligner: fast}
shards: 4
systems:
  strongest:
    extends: phrase-based
    lexicalized_reordering: hierarchical
    operation_sequence: true
    distortion_limit: 12
tables:
  benchmark:
    title: The benchmarks' systems
    rows:
      - {system: mebtg}
      - {system: labtg}
      - {system: phrase-based}
      - {system: unfiltered-12}
      - {system: strongest}
report: [benchmark]
