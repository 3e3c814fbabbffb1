# The study's laws with a part of their test set, for the many systems of the explanations.
corpus:
  simplify: true
  train: {builtin: laws/train}
  dev: {builtin: laws/dev, limit: 1000}
  tests:
    test: {builtin: laws/test, limit: 4000}
