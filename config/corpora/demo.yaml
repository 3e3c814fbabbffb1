# Tencent Cloud's API documentation (Apache-2.0), fetched and extracted on first use.
corpus:
  train: {builtin: demo/train}
  dev: {builtin: demo/dev}
  tests:
    test: {builtin: demo/test}
