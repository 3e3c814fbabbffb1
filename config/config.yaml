# The default experiment. Edit it, or pass a file of your own with --configfile: whatever that
# leaves out keeps its value here. The systems and tables are in papers/ and extras.yaml, and
# docs/options.md lists every key.

name: demo

corpus:
  train: {builtin: demo/train}
  dev: {builtin: demo/dev}
  tests:
    test: {builtin: demo/test}

tuning: {runs: 1}

# Or a list of tables, such as [labtg-2, classes-2].
report: all
