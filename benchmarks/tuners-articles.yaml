# The systems that `python -m benchmarks.tuners` tunes.
name: tuners-articles
corpus:
  train: {source: data/articles/train.zh.gz, target: data/articles/train.en.gz}
  dev: {source: data/articles/dev.zh.gz, references: [data/articles/dev.en.gz]}
  tests:
    test: {source: data/articles/test.zh.gz, references: [data/articles/test.en.gz]}
defaults: {aligner: fast, casing: lowercase}
tuning: {iterations: 1}
metrics: {metrics: []}
tables:
  untuned:
    title: The systems before tuning
    rows: [{system: mebtg}, {system: shared-wc-lc}, {system: phrase-based}, {system: labtg}]
report: [untuned]
