# The pairs and links for `python -m benchmarks.preordering`. The three gold files hold the words
# and links that people aligned for the Kyoto Free Translation Task.
name: preordering
corpus:
  languages: [ja, en]
  train: {builtin: kyoto/train, limit: 50000}
  dev: {builtin: kyoto/dev, limit: 100}
  tests:
    gold: {source: gold.ja, references: [gold.en], alignment: gold.links}
defaults: {parser: none, reordering_models: {}}
