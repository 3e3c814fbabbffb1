# Our model of word order beside the others, and the most that word order could win. It needs the
# extra `pairwise`:
#   snakemake --cores N --configfile config/corpora/laws.yaml config/models.yaml

systems:
  hierarchical:
    extends: phrase-based
    lexicalized_reordering: hierarchical
    distortion_limit: 12
    label: phrase-based, hierarchical
    description: Each phrase learns how it tends to lie to the whole block before it. It may jump 12 words.
  operations:
    extends: hierarchical
    operation_sequence: true
    label: phrase-based, hierarchical + operations
    description: Moses at its best. An n-gram model also scores each translation, gap and jump in turn.
  preordered:
    extends: phrase-based
    preorder: [pairwise]
    label: phrase-based, preordered
    description: A neural network puts the source in the target's order before anything else is done.
  distance:
    extends: mebtg
    scorers: [distance]
    label: MEBTG + distance
    description: Every pair of words that is swapped has a cost. Nothing is learnt.
  learned:
    extends: shared-wc-lc
    scorers: [pairwise]
    label: WC+LC + pairwise
    description: A neural network reads the whole sentence, and scores the order of each two words.
  ceiling:
    extends: mebtg
    scorers: [oracle]
    label: MEBTG + oracle
    description: It is told the order of the references.

tables:
  models:
    title: Models of word order, and their ceiling
    columns: [tau]
    rows:
      - {system: mebtg}
      - {system: phrase-based}
      - {system: hierarchical}
      - {system: operations}
      - {system: preordered}
      - {system: distance}
      - {system: learned}
      - {system: ceiling}

report: [models]
