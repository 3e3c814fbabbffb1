# Our model of word order beside the others, and the most that word order could win. It needs the
# extra `pairwise`:
#   snakemake --cores N --configfile config/corpora/laws.yaml config/models.yaml

systems:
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
      - {system: preordered}
      - {system: distance}
      - {system: learned}
      - {system: ceiling}

report: [models]
