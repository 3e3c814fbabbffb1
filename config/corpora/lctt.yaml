# Technology articles translated by the volunteers of LCTT, built from their git history on
# first use. The English may not be redistributed, so keep the built corpus to yourself.
corpus:
  # A local clone's folder may take the place of the URL.
  lctt_repository: https://github.com/LCTT/TranslateProject.git
  train: {builtin: lctt/train}
  monolingual: {builtin: lctt/monolingual}
  dev: {builtin: lctt/dev}
  devs:
    wmt22: {sacrebleu: wmt22, part: [0, 0.5]}
  tests:
    test: {builtin: lctt/test}
    wmt22: {sacrebleu: wmt22, part: [0.5, 1]}

# The second domain of table lattices-5.
systems:
  other-baseline-6: {dev: wmt22}
tables:
  lattices-5: {tests: [wmt22]}
