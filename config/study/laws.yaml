# The study's laws.
corpus:
  simplify: true
  train: {builtin: laws/train}
  # Tuning on all 3,006 sentences would add half to the cost. Two of the papers tune on 580.
  dev: {builtin: laws/dev, limit: 1000}
  tests:
    test: {builtin: laws/test}
    other: {builtin: laws/other-test}
  devs:
    other: {builtin: laws/other-dev}
