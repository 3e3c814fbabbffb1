# Systems and tables that no paper has.

systems:
  # One baseline for the methods of all three BTG papers.
  shared: {extends: mebtg}
  monotone: {extends: shared, inversion: none, reordering_models: {}}
  flat: {extends: shared, reordering_models: {flat: [prior]}}
  collocations: {extends: shared, reordering_models: {lexical: [last-words, collocations]}}
  shared-labtg:
    extends: shared
    annotated_phrases: true
    reordering_models: {lexical: [last-words], annotated: [labels, heads]}
  shared-wc-lc:
    extends: shared
    reordering_models:
      # In the default examples, a block's length alone would give its order away.
      classes: &wc-lc
        features: [length-classes]
        examples: all
        example_share: 0.5
        example_ranking: per-sentence
  shared-window: {extends: shared, swapping_window: 15}
  shared-punctuation: {extends: shared, punctuation_restriction: true}
  shared-tags: {extends: shared, sentence_tags: true}
  shared-all:
    extends: shared-labtg
    swapping_window: 15
    punctuation_restriction: true
    sentence_tags: true
    reordering_models: {lexical: [last-words], annotated: [labels, heads], classes: *wc-lc}

  words-and-annotation: {extends: shared, reordering_models: {joint: [last-words, labels, heads]}}

  smoothed: {extends: mebtg, tuning: {method: smoothed, runs: 3}}
  mert: {extends: mebtg, tuning: {method: mert, runs: 3}}
  pro: {extends: mert, tuning: {method: pro}}
  mira: {extends: mert, tuning: {method: mira}}

tables:
  combined:
    title: Every BTG method on one baseline, alone and together
    columns: [tau, chrf, ter]
    rows:
      - {system: shared}
      - {system: monotone}
      - {system: flat}
      - {system: collocations}
      - {system: shared-labtg}
      - {system: shared-wc-lc}
      - {system: shared-window}
      - {system: shared-punctuation}
      - {system: shared-tags}
      - {system: shared-all}
  orientation:
    title: Predicting the orientation of every merge in held-out sentences
    kind: orientation
    note: >-
      The six rows from the word-class paper learn from all examples. The others learn from the
      smallest straight and the largest inverted ones, so they expect too many inversions.
    rows:
      - {system: shared, label: last words}
      - {system: flat, label: prior}
      - {system: collocations, label: last words and collocations}
      - {system: first-words, label: first words}
      - {system: boundary-words, label: Boundary}
      - {system: lc, label: LC}
      - {system: wc-first, label: WC+MEBTG}
      - {system: wc-boundary, label: WC+Boundary}
      - {system: wc-lc, label: WC+LC}
      - {system: annotated-sl, label: SL}
      - {system: annotated-bnl, label: BNL}
      - {system: labtg, label: BNL + HWT}
      - {system: labtg-c, label: C + HWT}
      - {system: labtg-n-c-n, label: N-C-N + HWT}
      - {system: labtg-composite, label: composite + HWT}
      - {system: words-and-annotation, label: last words + BNL + HWT}
  tuners:
    title: Four tuners on MEBTG
    kind: tuners
    rows:
      - {system: mert}
      - {system: pro}
      - {system: mira}
      - {system: smoothed}
  claims:
    title: The papers' claims
    kind: claims
