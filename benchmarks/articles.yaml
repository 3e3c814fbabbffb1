# The experiment that the benchmarks read, set up as Moses usually is: lower case, fast_align and
# grow-diag-final-and. Any corpus can take the place of this one.
name: benchmark
corpus:
  train: {source: data/articles/train.zh.gz, target: data/articles/train.en.gz}
  dev: {source: data/articles/dev.zh.gz, references: [data/articles/dev.en.gz]}
  tests:
    test: {source: data/articles/test.zh.gz, references: [data/articles/test.en.gz]}
systems:
  plain-mebtg: {casing: lowercase, aligner: fast, symmetrization: grow-diag-final-and}
  plain-labtg:
    extends: plain-mebtg
    annotated_phrases: true
    reordering_models: {lexical: [last-words], annotated: [labels, heads]}
  plain-phrase-based: {extends: plain-mebtg, decoder: phrase-based}
  plain-lattices: {extends: plain-phrase-based, lattices: {}, distortion_limit: 12}
tables:
  benchmark:
    title: The benchmarks' systems
    metric: bleu-lc
    rows:
      - {system: plain-mebtg}
      - {system: plain-labtg}
      - {system: plain-phrase-based}
      - {system: plain-lattices}
report: [benchmark]
