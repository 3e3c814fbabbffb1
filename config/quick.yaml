# The same tables from a small part of the demo corpus, with narrow beams.
# For development, not for results.

name: quick

corpus:
  train: {builtin: demo/train, limit: 3000}
  dev: {builtin: demo/dev, limit: 100}
  tests:
    test: {builtin: demo/test, limit: 150}

defaults: {beam: 10, table_limit: 10}
tuning: {iterations: 4, kbest: 50}
