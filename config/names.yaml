# What the shipped systems are called in tables, plots and the explorer, and what each is.

systems:
  mebtg:
    label: MEBTG
    description: Merges neighbouring phrases in or out of order, as a classifier judges from their last words.
  labtg:
    label: LABTG
    description: MEBTG with labels and head words from a parse tree, in its classifier and its phrase table.
  phrase-based:
    label: phrase-based
    description: Translates phrases from left to right with jumps of up to 6 words, as Moses does.
  labtg-c:
    label: LABTG, C
    description: LABTG that labels a span only by the smallest subtree around it.
  labtg-n-c-n:
    label: LABTG, N-C-N
    description: LABTG that labels a span by the subtree around it and the nodes that touch the span.
  labtg-composite:
    label: LABTG, composite
    description: LABTG that also gives whole subtrees their sisters as context.
  annotated-phrases:
    label: MEBTG + annotated phrases
    description: MEBTG whose phrase table depends on a span's label and head.
  annotated-phrases-no-null:
    label: MEBTG + annotated phrases, no NULL
    description: Annotated phrases whose labels do not say on which side context is missing.
  annotated-bnl:
    label: MEBTG + BNL
    description: A second classifier reads each span's label with its boundary nodes' labels.
  annotated-sl:
    label: MEBTG + SL
    description: A second classifier reads a single label for each span.
  annotated-bnl-hwt:
    label: MEBTG + BNL + HWT
    description: A second classifier reads boundary node labels, head words and their tags.
  annotated-syntactic:
    label: syntactic inversions only
    description: MEBTG + BNL + HWT, but only whole subtrees may be inverted.
  bruin:
    label: Bruin
    description: The Refinements paper's MEBTG, with other word links and a second language model if there is text for one.
  window-15-punctuation-tags:
    label: window 15 + punctuation + tags
    description: Both of Bruin's restrictions, and phrases that know when they begin or end a sentence.
  first-words:
    label: MEBTG on first words
    description: The Classes paper's MEBTG, which reads first words and has a trigram language model.
  boundary-words:
    label: Boundary
    description: The classifier reads the first and the last words of both blocks.
  lc:
    label: LC
    description: "Boundary words, kept apart by length classes: whether a block has one word or more."
  wc-first:
    label: WC+MEBTG
    description: The classifier reads the classes of first words in place of the words.
  wc-boundary:
    label: WC+Boundary
    description: The classifier reads the classes of first and last words.
  wc-lc:
    label: WC+LC
    description: Word classes at both ends of a block, kept apart by whether it has one word or more.
  trigram-lexicalized:
    label: phrase-based, lexicalised
    description: The Classes paper's phrase-based system, which learns where each phrase tends to go.
  trigram-distortion:
    label: phrase-based, distance
    description: The Classes paper's phrase-based system that pays only for the length of a jump.
  shared:
    label: MEBTG baseline
    description: Merges neighbouring phrases in or out of order, as a classifier judges from their last words.
  monotone:
    label: monotone
    description: Never changes the order of phrases.
  flat:
    label: flat
    description: Pays one fixed price for every inversion.
  collocations:
    label: MEBTG + collocations
    description: The classifier also reads pairs of last words.
  shared-wc-lc:
    label: WC+LC on MEBTG
    description: Word and length classes in place of last words, with MEBTG's other models.
  shared-labtg:
    label: LABTG
    description: MEBTG with labels and head words from a parse tree, in its classifier and its phrase table.
  shared-window:
    label: MEBTG + window 15
    description: Inverts two blocks only if together they have fewer than 15 words.
  shared-punctuation:
    label: MEBTG + punctuation
    description: Never inverts across a comma, a bracket or the like.
  shared-tags:
    label: MEBTG + tags
    description: Phrases know when they begin or end a sentence.
  shared-all:
    label: all BTG methods
    description: LABTG with word and length classes, both restrictions and sentence tags.
  words-and-annotation:
    label: last words + BNL + HWT
    description: One classifier reads last words, labels and heads together.
  smoothed:
    label: MEBTG, smoothed
    description: Tuned by the slopes of a smoothed BLEU alone.
  mert:
    label: MEBTG, MERT
    description: Tuned by minimum error rate training, as in the papers.
  pro:
    label: MEBTG, PRO
    description: Tuned to rank pairs of translations.
  mira:
    label: MEBTG, MIRA
    description: Tuned for a margin between good and bad translations.
  window-5:
    label: window 5
    description: Bruin, inverting two blocks only if together they have fewer than 5 words.
  window-5-punctuation:
    label: window 5 + punctuation
    description: Bruin with a window of 5 words, never inverting across a comma, a bracket or the like.
  window-10:
    label: window 10
    description: Bruin, inverting two blocks only if together they have fewer than 10 words.
  window-10-punctuation:
    label: window 10 + punctuation
    description: Bruin with a window of 10 words, never inverting across a comma, a bracket or the like.
  window-15:
    label: window 15
    description: Bruin, inverting two blocks only if together they have fewer than 15 words.
  window-15-punctuation:
    label: window 15 + punctuation
    description: Bruin with a window of 15 words, never inverting across a comma, a bracket or the like.
  window-20:
    label: window 20
    description: Bruin, inverting two blocks only if together they have fewer than 20 words.
  window-20-punctuation:
    label: window 20 + punctuation
    description: Bruin with a window of 20 words, never inverting across a comma, a bracket or the like.
  baseline-0:
    label: no lattices, limit 0
    description: The Lattices paper's phrase-based system, with no jumps.
  unfiltered-0:
    label: lattices, limit 0
    description: Chooses among source orders that syntactic patterns propose, with no jumps.
  filtered-0:
    label: filtered lattices, limit 0
    description: Lattices from only the patterns that hold a functional word, with no jumps.
  baseline-6:
    label: no lattices, limit 6
    description: The Lattices paper's phrase-based system, with jumps of up to 6 words.
  unfiltered-6:
    label: lattices, limit 6
    description: Chooses among source orders that syntactic patterns propose, with jumps of up to 6 words.
  filtered-6:
    label: filtered lattices, limit 6
    description: Lattices from only the patterns that hold a functional word, with jumps of up to 6 words.
  baseline-10:
    label: no lattices, limit 10
    description: The Lattices paper's phrase-based system, with jumps of up to 10 words.
  unfiltered-10:
    label: lattices, limit 10
    description: Chooses among source orders that syntactic patterns propose, with jumps of up to 10 words.
  filtered-10:
    label: filtered lattices, limit 10
    description: Lattices from only the patterns that hold a functional word, with jumps of up to 10 words.
  baseline-12:
    label: no lattices, limit 12
    description: The Lattices paper's phrase-based system, with jumps of up to 12 words.
  unfiltered-12:
    label: lattices, limit 12
    description: Chooses among source orders that syntactic patterns propose, with jumps of up to 12 words.
  filtered-12:
    label: filtered lattices, limit 12
    description: Lattices from only the patterns that hold a functional word, with jumps of up to 12 words.
  other-baseline-0:
    label: no lattices, limit 0, second domain
    description: The Lattices paper's phrase-based system, with no jumps. It is tuned on the second domain.
  other-unfiltered-0:
    label: lattices, limit 0, second domain
    description: Chooses among source orders that syntactic patterns propose, with no jumps. It is tuned on the second domain.
  other-filtered-0:
    label: filtered lattices, limit 0, second domain
    description: Lattices from only the patterns that hold a functional word, with no jumps. It is tuned on the second domain.
  other-baseline-6:
    label: no lattices, limit 6, second domain
    description: The Lattices paper's phrase-based system, with jumps of up to 6 words. It is tuned on the second domain.
  other-unfiltered-6:
    label: lattices, limit 6, second domain
    description: Chooses among source orders that syntactic patterns propose, with jumps of up to 6 words. It is tuned on the second domain.
  other-filtered-6:
    label: filtered lattices, limit 6, second domain
    description: Lattices from only the patterns that hold a functional word, with jumps of up to 6 words. It is tuned on the second domain.
  other-baseline-10:
    label: no lattices, limit 10, second domain
    description: The Lattices paper's phrase-based system, with jumps of up to 10 words. It is tuned on the second domain.
  other-unfiltered-10:
    label: lattices, limit 10, second domain
    description: Chooses among source orders that syntactic patterns propose, with jumps of up to 10 words. It is tuned on the second domain.
  other-filtered-10:
    label: filtered lattices, limit 10, second domain
    description: Lattices from only the patterns that hold a functional word, with jumps of up to 10 words. It is tuned on the second domain.
  other-baseline-12:
    label: no lattices, limit 12, second domain
    description: The Lattices paper's phrase-based system, with jumps of up to 12 words. It is tuned on the second domain.
  other-unfiltered-12:
    label: lattices, limit 12, second domain
    description: Chooses among source orders that syntactic patterns propose, with jumps of up to 12 words. It is tuned on the second domain.
  other-filtered-12:
    label: filtered lattices, limit 12, second domain
    description: Lattices from only the patterns that hold a functional word, with jumps of up to 12 words. It is tuned on the second domain.
