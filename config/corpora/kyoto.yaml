# Wikipedia's Kyoto articles and NICT's translations of them, built on first use.
# Japanese needs the extra `japanese`.
corpus:
  languages: [ja, en]
  # A local clone's folder, or NICT's own archive, may take the place of the URL.
  kyoto_repository: https://github.com/venali/BilingualCorpus.git
  train: {builtin: kyoto/train}
  dev: {builtin: kyoto/dev}
  tests:
    test: {builtin: kyoto/test}
