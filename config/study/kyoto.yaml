# The study's Japanese. It needs the extra `japanese`.
corpus:
  languages: [ja, en]
  train: {builtin: kyoto/train, limit: 100000}
  dev: {builtin: kyoto/dev, limit: 1000}
  tests:
    test: {builtin: kyoto/test}
