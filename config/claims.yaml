# What each paper claims. `published` is its difference in BLEU, system minus baseline, or for
# `metric: work` its change in decoding time, in percent. A claim is judged when the report's tables
# hold its systems. docs/statistics.md explains the verdicts.

claims:
  labtg-over-mebtg:
    main: true
    paper: &labtg "Xiong et al. 2008, Linguistically annotated BTG"
    section: "5.1"
    text: LABTG beats MEBTG
    system: labtg
    baseline: mebtg
    published: 1.69
  labtg-over-phrase-based:
    paper: *labtg
    section: "5.1"
    text: LABTG beats a phrase-based system (Moses, in the paper)
    system: labtg
    baseline: phrase-based
    published: 2.81
  b-c-b-over-c:
    paper: *labtg
    section: "5.2"
    text: Boundary nodes as context beat single labels
    system: labtg
    baseline: labtg-c
    published: 0.41
  b-c-b-over-n-c-n:
    paper: *labtg
    section: "5.2"
    text: Boundary nodes are a better context than neighbouring nodes
    system: labtg
    baseline: labtg-n-c-n
    published: 0.76
  n-c-n-below-c:
    paper: *labtg
    section: "5.2"
    text: Neighbouring nodes as context do worse than single labels
    system: labtg-n-c-n
    baseline: labtg-c
    published: -0.35
  composite-labels-hurt:
    paper: *labtg
    section: "5.2"
    text: Composite labels on syntactic spans hurt
    system: labtg-composite
    baseline: labtg
    published: -2.03
  annotated-phrases-help:
    paper: *labtg
    section: "5.3"
    text: The annotated phrase table beats the plain one
    system: annotated-phrases
    baseline: mebtg
    published: 0.83
  dropping-null-hurts:
    paper: *labtg
    section: "5.3"
    text: Removing NULL from the labels hurts
    system: annotated-phrases-no-null
    baseline: annotated-phrases
    published: -0.33
  single-labels-help:
    paper: *labtg
    section: "5.4"
    text: A reordering model of single labels adds to boundary words
    system: annotated-sl
    baseline: mebtg
    published: 0.90
  boundary-labels-help:
    paper: *labtg
    section: "5.4"
    text: The labels of boundary nodes add to single labels
    system: annotated-bnl
    baseline: annotated-sl
    published: 0.39
  heads-help:
    paper: *labtg
    section: "5.4"
    text: Head words and tags add to the labels
    system: annotated-bnl-hwt
    baseline: annotated-bnl
    published: 0.25
  syntactic-only-hurts:
    paper: *labtg
    section: "5.4"
    text: Inverting only syntactic spans hurts
    system: annotated-syntactic
    baseline: annotated-bnl-hwt
    published: -1.40

  heuristics-help:
    paper: &refinements "Xiong et al. 2008, Refinements in BTG-based SMT"
    section: "4.3"
    text: A 15-word window with the punctuation restriction beats free inversion
    system: window-15-punctuation
    baseline: bruin
    published: 1.44
  window-helps:
    paper: *refinements
    section: "4.3"
    text: A 15-word swapping window alone beats free inversion
    system: window-15
    baseline: bruin
    published: 0.30
  punctuation-helps:
    paper: *refinements
    section: "4.3"
    text: The punctuation restriction adds to the window
    system: window-15-punctuation
    baseline: window-15
    published: 1.14
  sentence-tags-help:
    paper: *refinements
    section: "4.3"
    text: Phrases with sentence tags add to the heuristics
    system: window-15-punctuation-tags
    baseline: window-15-punctuation
    published: 0.61
  refinements-help:
    main: true
    paper: *refinements
    section: "4.3"
    text: The heuristics and the tags together beat the baseline
    system: window-15-punctuation-tags
    baseline: bruin
    published: 2.05
  window-saves-work:
    paper: *refinements
    section: "4.3"
    text: A 15-word swapping window makes search score fewer candidates
    system: window-15
    baseline: bruin
    metric: work
    published: -11.60  # from 54.3 to 48.0 seconds a sentence
  heuristics-save-work:
    paper: *refinements
    section: "4.3"
    text: A 15-word window with the punctuation restriction makes search score fewer candidates
    system: window-15-punctuation
    baseline: bruin
    metric: work
    published: -22.28  # from 54.3 to 42.2

  wc-lc-over-mebtg:
    main: true
    paper: &classes "Chen et al. 2009, Word and length classes"
    section: "7"
    text: Word and length classes together beat MEBTG
    system: wc-lc
    baseline: first-words
    metric: bleu-lc
    published: 1.31
  wc-lc-over-distance:
    paper: *classes
    section: "7"
    text: Word and length classes beat phrase-based reordering by distance (Moses, in the paper)
    system: wc-lc
    baseline: trigram-distortion
    metric: bleu-lc
    published: 2.41
  mebtg-over-distance:
    paper: *classes
    section: "7"
    text: MEBTG beats phrase-based reordering by distance (Moses, in the paper)
    system: first-words
    baseline: trigram-distortion
    metric: bleu-lc
    published: 1.10
  mebtg-over-lexicalized:
    paper: *classes
    section: "7"
    text: MEBTG beats lexicalised phrase-based reordering (Moses, in the paper)
    system: first-words
    baseline: trigram-lexicalized
    metric: bleu-lc
    published: 0.23
  word-classes-help:
    paper: *classes
    section: "7"
    text: The classes of first words do slightly better than the words
    system: wc-first
    baseline: first-words
    metric: bleu-lc
    published: 0.14
  length-classes-help:
    paper: *classes
    section: "7"
    text: Length classes beat first words
    system: lc
    baseline: first-words
    metric: bleu-lc
    published: 0.21
  boundary-words-hurt:
    paper: *classes
    section: "7"
    text: Both boundary words do worse than first words alone
    system: boundary-words
    baseline: first-words
    metric: bleu-lc
    published: -0.23
  boundary-classes-help:
    paper: *classes
    section: "7"
    text: With word classes, both boundaries beat the first alone
    system: wc-boundary
    baseline: wc-first
    metric: bleu-lc
    published: 0.50
  wc-lc-over-wc:
    paper: *classes
    section: "7"
    text: Word and length classes together beat word classes alone
    system: wc-lc
    baseline: wc-first
    metric: bleu-lc
    published: 1.17
  wc-lc-over-lc:
    paper: *classes
    section: "7"
    text: Word and length classes together beat length classes alone
    system: wc-lc
    baseline: lc
    metric: bleu-lc
    published: 1.10
  classes-interact:
    paper: *classes
    section: "7"
    text: Length classes add more to word classes than to words
    system: wc-lc
    baseline: wc-first
    minus: {system: lc, baseline: first-words}
    metric: bleu-lc
    published: 0.96

  unfiltered-0-helps:
    paper: &lattices "Jiang et al. 2010, Reordering lattices"
    section: "5.3"
    text: Lattices of all patterns beat the baseline at distortion limit 0
    system: unfiltered-0
    baseline: baseline-0
    published: 1.60
  unfiltered-6-helps:
    paper: *lattices
    section: "5.3"
    text: Lattices of all patterns beat the baseline at distortion limit 6
    system: unfiltered-6
    baseline: baseline-6
    published: 0.90
  unfiltered-10-helps:
    paper: *lattices
    section: "5.3"
    text: Lattices of all patterns beat the baseline at distortion limit 10
    system: unfiltered-10
    baseline: baseline-10
    published: 0.46
  unfiltered-12-helps:
    paper: *lattices
    section: "5.3"
    text: Lattices of all patterns beat the baseline at distortion limit 12
    system: unfiltered-12
    baseline: baseline-12
    published: 0.27
  filtered-0-helps:
    paper: *lattices
    section: "5.3"
    text: Lattices of filtered patterns beat the baseline at distortion limit 0
    system: filtered-0
    baseline: baseline-0
    published: 1.39
  filtered-6-helps:
    main: true
    paper: *lattices
    section: "5.3"
    text: Lattices of filtered patterns beat the baseline at distortion limit 6
    system: filtered-6
    baseline: baseline-6
    published: 0.98
  filtered-10-helps:
    paper: *lattices
    section: "5.3"
    text: Lattices of filtered patterns beat the baseline at distortion limit 10
    system: filtered-10
    baseline: baseline-10
    published: 0.35
  filtered-12-helps:
    paper: *lattices
    section: "5.3"
    text: Lattices of filtered patterns beat the baseline at distortion limit 12
    system: filtered-12
    baseline: baseline-12
    published: 0.34
  # The paper calls gaps of up to 0.21 between these systems comparable, and one of 0.30, on its
  # second domain, an improvement. That is the margin.
  filtered-0-as-good:
    paper: *lattices
    section: "5.3"
    text: Filtered patterns are as good as all patterns at distortion limit 0
    system: filtered-0
    baseline: unfiltered-0
    margin: 0.30
    published: -0.21
  filtered-6-as-good:
    paper: *lattices
    section: "5.3"
    text: Filtered patterns are as good as all patterns at distortion limit 6
    system: filtered-6
    baseline: unfiltered-6
    margin: 0.30
    published: 0.08
  filtered-10-as-good:
    paper: *lattices
    section: "5.3"
    text: Filtered patterns are as good as all patterns at distortion limit 10
    system: filtered-10
    baseline: unfiltered-10
    margin: 0.30
    published: -0.11
  filtered-12-as-good:
    paper: *lattices
    section: "5.3"
    text: Filtered patterns are as good as all patterns at distortion limit 12
    system: filtered-12
    baseline: unfiltered-12
    margin: 0.30
    published: 0.07
  # The paper gives the sizes of its lattices, but no times.
  filter-saves-work:
    paper: *lattices
    section: "5.2"
    text: Filtering the patterns makes search score fewer candidates
    system: filtered-6
    baseline: unfiltered-6
    metric: work
  other-unfiltered-helps:
    paper: *lattices
    section: "5.4"
    text: On a second domain, all patterns at limit 6 beat the baseline at limit 12
    system: other-unfiltered-6
    baseline: other-baseline-12
    published: 1.36
  other-filtered-helps:
    paper: *lattices
    section: "5.4"
    text: On a second domain, filtered patterns at limit 6 beat the baseline at limit 12
    system: other-filtered-6
    baseline: other-baseline-12
    published: 1.66
  other-filter-helps:
    paper: *lattices
    section: "5.4"
    text: On a second domain, filtering by functional words improves the lattices
    system: other-filtered-6
    baseline: other-unfiltered-6
    published: 0.30
