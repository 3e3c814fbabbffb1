# Is LABTG's gain on the articles one of syntax? It is laid over config/diagnosis.yaml.
#
# If the trees are too noisy to carry any, right-branching and random trees do as well as the
# parser's. If they do worse, the parser's trees are good enough to help, at least on this corpus.

tables:
  trees:
    rows:
      - {system: labtg}
      - {system: right-branching}
      - {system: random-trees}
      - {system: right-branching, baseline: mebtg}
      - {system: random-trees, baseline: mebtg}
      - {system: mebtg}

report: [trees]
