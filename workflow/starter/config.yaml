# This folder's experiment. `reorderlab check` validates it, and `reorderlab run` runs it.
# Whatever it leaves out keeps its default, and files given with --configfile override it.

# Results go to results/<name>/.
name: demo

# Without a corpus, the demo corpus is fetched. config/corpora/ has others to use with --configfile.
# Paths start at the folder that you run in.
# corpus:
#   train: {source: data/train.zh, target: data/train.en}
#   dev: {source: data/dev.zh, references: [data/dev.en]}
#   tests:
#     test: {source: data/test.zh, references: [data/test.en]}

# Tune each system several times, to tell a real difference from the tuner's luck.
# tuning: {runs: 3}

# A system extends another and changes an option or two. A table's first row is its baseline.
# systems:
#   labtg-window-8: {extends: labtg, swapping_window: 8}
# tables:
#   window:
#     title: A narrower window
#     rows: [{system: labtg}, {system: labtg-window-8}]

# The tables to make; by default, all of them.
# report: [labtg-2, window]
