# Taiwan's laws and their official translations, built from a git repository on first use.
# They have the size, direction and sentence length of FBIS, which two of the papers train on.
corpus:
  # A local clone's folder may take the place of the URL.
  laws_repository: https://github.com/kong0107/mojLawSplitJSON.git
  simplify: true
  train: {builtin: laws/train}
  dev: {builtin: laws/dev}
  tests:
    test: {builtin: laws/test}
    # The judiciary's laws are in no other set. They are the second domain of table lattices-5.
    other: {builtin: laws/other-test}
  devs:
    other: {builtin: laws/other-dev}
