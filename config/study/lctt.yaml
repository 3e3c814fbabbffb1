# The study's technology articles.
corpus:
  train: {builtin: lctt/train}
  dev: {builtin: lctt/dev}
  tests:
    test: {builtin: lctt/test}
