# Three explanations of why LABTG and WC+LC gain on the articles, and not on the laws or Kyoto.
# It is laid over config/diagnosis.yaml. Each explanation predicts this of those two corpora:
#
# - Little is left to win: the oracle gains less than on the articles, and so much less that the
#   articles' shares of it would lie within the methods' intervals.
# - The words already do the work: the methods gain on the less familiar half of the test set.
# - The order is better, and BLEU cannot see it: the methods raise tau, and their swaps are more
#   often right or less often missed. Their models' held-out log loss is below MEBTG's.

tables:
  ceiling:
    rows: &rows
      - {system: mebtg}
      - {system: labtg}
      - {system: shared-wc-lc, label: WC+LC}
      - {system: ceiling}
  swaps: {rows: *rows}

report: [ceiling, familiarity, swaps, log-loss]
