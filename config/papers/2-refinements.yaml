# Xiong et al. (2008): Refinements in BTG-based Statistical Machine Translation.
# Published: cased BLEU on NIST MT-05, trained on 2.4M sentence pairs.

systems:
  bruin:
    symmetrization: grow-diag-final-and
    language_models: [target, monolingual-if-given]
    reordering_models: {lexical: [last-words]}
  window-5: {extends: bruin, swapping_window: 5}
  window-10: {extends: bruin, swapping_window: 10}
  window-15: {extends: bruin, swapping_window: 15}
  window-20: {extends: bruin, swapping_window: 20}
  window-5-punctuation: {extends: window-5, punctuation_restriction: true}
  window-10-punctuation: {extends: window-10, punctuation_restriction: true}
  window-15-punctuation: {extends: window-15, punctuation_restriction: true}
  window-20-punctuation: {extends: window-20, punctuation_restriction: true}
  window-15-punctuation-tags: {extends: window-15-punctuation, sentence_tags: true}

tables:
  refinements-1:
    title: The swapping window and the punctuation restriction
    paper: &paper "Xiong et al. 2008, Refinements in BTG-based SMT"
    note: Our seconds are the CPU time of search alone.
    columns: [seconds, work]
    rows:
      - {system: bruin, published: 29.96, published_columns: {seconds: 54.3}}
      - {system: window-5, published: 29.65, published_columns: {seconds: 42.6}}
      - {system: window-10, published: 30.55, published_columns: {seconds: 46.2}}
      - {system: window-15, published: 30.26, published_columns: {seconds: 48.0}}
      - {system: window-20, published: 30.19, published_columns: {seconds: 49.1}}
      - {system: window-5-punctuation, published: 29.95, published_columns: {seconds: 41.2}}
      - {system: window-10-punctuation, published: 31.27, published_columns: {seconds: 41.8}}
      - {system: window-15-punctuation, published: 31.40, published_columns: {seconds: 42.2}}
      - {system: window-20-punctuation, published: 31.42, published_columns: {seconds: 43.2}}
  refinements-2:
    title: Phrases with sentence tags
    paper: *paper
    columns: [tagged]
    rows:
      - {system: window-15-punctuation, published: 31.40}
      - system: window-15-punctuation-tags
        published: 32.01
        published_columns: {tagged: 1.95}
  refinements-3:
    title: Both refinements
    paper: *paper
    rows:
      - {system: bruin, published: 29.96}
      - system: window-15-punctuation
        published: 31.40
        published_columns: {mt06: 30.22}
      - {system: window-15-punctuation-tags, published: 32.01}
  refinements-figure-3:
    title: The source length of inverted examples
    paper: *paper
    kind: inversion-lengths
    rows: [{system: bruin}]
    published: {within 15 words (%): 97.29}
