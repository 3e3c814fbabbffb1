# Jiang, Du and Way (2010): Source-side Syntactic Reordering Patterns with Functional Words for
# Improved Phrase-based SMT. Published: trained on FBIS. A system's number is its distortion limit.

systems:
  baseline-6:
    decoder: phrase-based
    symmetrization: grow-diag-final-and
    lm_order: 5
    distortion_limit: 6
  unfiltered-6: {extends: baseline-6, lattices: {}}
  filtered-6:
    extends: baseline-6
    lattices: &filter {functional_tags: standard}  # the paper's, for Chinese
  baseline-0: {extends: baseline-6, distortion_limit: 0}
  baseline-10: {extends: baseline-6, distortion_limit: 10}
  baseline-12: {extends: baseline-6, distortion_limit: 12}
  unfiltered-0: {extends: unfiltered-6, distortion_limit: 0}
  unfiltered-10: {extends: unfiltered-6, distortion_limit: 10}
  unfiltered-12: {extends: unfiltered-6, distortion_limit: 12}
  filtered-0: {extends: filtered-6, distortion_limit: 0}
  filtered-10: {extends: filtered-6, distortion_limit: 10}
  filtered-12: {extends: filtered-6, distortion_limit: 12}

  # The same systems, tuned on a second domain. A corpus that has one gives its dev set here, and
  # its test set in table lattices-5.
  other-baseline-6: {extends: baseline-6, dev: other}
  other-unfiltered-6: {extends: other-baseline-6, lattices: {}}
  other-filtered-6: {extends: other-baseline-6, lattices: *filter}
  other-baseline-0: {extends: other-baseline-6, distortion_limit: 0}
  other-baseline-10: {extends: other-baseline-6, distortion_limit: 10}
  other-baseline-12: {extends: other-baseline-6, distortion_limit: 12}
  other-unfiltered-0: {extends: other-unfiltered-6, distortion_limit: 0}
  other-unfiltered-10: {extends: other-unfiltered-6, distortion_limit: 10}
  other-unfiltered-12: {extends: other-unfiltered-6, distortion_limit: 12}
  other-filtered-0: {extends: other-filtered-6, distortion_limit: 0}
  other-filtered-10: {extends: other-filtered-6, distortion_limit: 10}
  other-filtered-12: {extends: other-filtered-6, distortion_limit: 12}

tables:
  lattices-2:
    title: Reordering patterns, and their functional words
    paper: &paper "Jiang et al. 2010, Reordering lattices"
    kind: patterns
    rows: [{system: filtered-6}]
    published:
      patterns found: 48285
      schemes found: 57861
      mean non-terminals found: 11.02
      patterns of an allowed size: 18169
      schemes of an allowed size: 22850
      mean non-terminals of an allowed size: 7.6
      patterns with a functional word: 6926
      schemes with a functional word: 9572
      removed by the filter (%): 61.88
      patterns with BA: 222
      patterns with DEC: 1662
      patterns with DEG: 2501
      patterns with DER: 52
      patterns with DEV: 178
      patterns with LB: 97
      patterns with P: 2591
      patterns with SB: 96
  lattices-3:
    title: The mean number of nodes in a lattice
    paper: *paper
    kind: lattice-sizes
    note: The published figures are those of the FBIS sets.
    rows: [{system: unfiltered-6, label: unfiltered}, {system: filtered-6, label: filtered}]
    published:
      {dev unfiltered: 183.13, dev filtered: 131.38, test unfiltered: 183.68, test filtered: 136.56}
  lattices-4:
    title: Reordering lattices at four distortion limits
    paper: *paper
    columns: [nist, meteor]
    rows:
      - {system: baseline-0, published: 22.32, published_columns: {nist: 6.45, meteor: 52.51}}
      - {system: baseline-6, published: 23.67, published_columns: {nist: 6.63, meteor: 54.07}}
      - {system: baseline-10, published: 24.52, published_columns: {nist: 6.66, meteor: 54.04}}
      - {system: baseline-12, published: 24.57, published_columns: {nist: 6.69, meteor: 54.31}}
      - {system: unfiltered-0, baseline: baseline-0, published: 23.92, published_columns: {nist: 6.60, meteor: 54.30}}
      - {system: unfiltered-6, baseline: baseline-6, published: 24.57, published_columns: {nist: 6.68, meteor: 54.64}}
      - {system: unfiltered-10, baseline: baseline-10, published: 24.98, published_columns: {nist: 6.71, meteor: 54.67}}
      - {system: unfiltered-12, baseline: baseline-12, published: 24.84, published_columns: {nist: 6.69, meteor: 54.65}}
      - {system: filtered-0, baseline: baseline-0, published: 23.71, published_columns: {nist: 6.60, meteor: 54.11}}
      - {system: filtered-6, baseline: baseline-6, published: 24.65, published_columns: {nist: 6.68, meteor: 54.61}}
      - {system: filtered-10, baseline: baseline-10, published: 24.87, published_columns: {nist: 6.71, meteor: 54.84}}
      - {system: filtered-12, baseline: baseline-12, published: 24.91, published_columns: {nist: 6.70, meteor: 54.51}}
  lattices-5:
    title: Reordering lattices on a second domain
    paper: *paper
    tests: [other]
    columns: [nist, meteor]
    rows:
      - {system: other-baseline-0, published: 14.43, published_columns: {nist: 5.75, meteor: 45.03}}
      - {system: other-baseline-6, published: 15.61, published_columns: {nist: 5.88, meteor: 45.75}}
      - {system: other-baseline-10, published: 15.73, published_columns: {nist: 5.78, meteor: 45.27}}
      - {system: other-baseline-12, published: 15.89, published_columns: {nist: 6.16, meteor: 45.88}}
      - {system: other-unfiltered-0, baseline: other-baseline-0, published: 16.77, published_columns: {nist: 6.54, meteor: 47.16}}
      - {system: other-unfiltered-6, baseline: other-baseline-6, published: 17.25, published_columns: {nist: 6.67, meteor: 47.65}}
      - {system: other-unfiltered-10, baseline: other-baseline-10, published: 17.15, published_columns: {nist: 6.64, meteor: 47.78}}
      - {system: other-unfiltered-12, baseline: other-baseline-12, published: 16.88, published_columns: {nist: 6.56, meteor: 47.17}}
      - {system: other-filtered-0, baseline: other-baseline-0, published: 16.79, published_columns: {nist: 6.64, meteor: 47.67}}
      - {system: other-filtered-6, baseline: other-baseline-6, published: 17.55, published_columns: {nist: 6.71, meteor: 48.06}}
      - {system: other-filtered-10, baseline: other-baseline-10, published: 17.51, published_columns: {nist: 6.72, meteor: 48.15}}
      - {system: other-filtered-12, baseline: other-baseline-12, published: 17.37, published_columns: {nist: 6.72, meteor: 48.08}}
