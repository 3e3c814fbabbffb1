# Chen, Wu and Chang (2009): Learning Bilingual Linguistic Reordering Model for Statistical Machine
# Translation. Published: lower-cased BLEU on NIST MT-06, trained on 2.2M sentence pairs.

systems:
  first-words:
    symmetrization: grow-diag-final
    lm_order: 3
    examples: all
    example_share: 0.5
    example_ranking: per-sentence
    reordering_models: {lexical: [first-words]}
  boundary-words: {extends: first-words, reordering_models: {lexical: [boundary-words]}}
  lc: {extends: first-words, reordering_models: {lexical: [length-words]}}
  wc-first: {extends: first-words, reordering_models: {classes: [first-classes]}}
  wc-boundary: {extends: first-words, reordering_models: {classes: [boundary-classes]}}
  wc-lc: {extends: first-words, reordering_models: {classes: [length-classes]}}
  trigram-lexicalized: {extends: first-words, decoder: phrase-based}
  trigram-distortion: {extends: trigram-lexicalized, lexicalized_reordering: false}

tables:
  classes-1:
    title: The commonest contexts of target word classes
    paper: &paper "Chen et al. 2009, Word and length classes"
    kind: class-contexts
    note: >-
      Class numbers are arbitrary. The paper lists the context "the ... X" before "the ... of", with
      straight/inverted counts of 2/488, 2/307, 0/694 and 4/510 for four classes of nouns X.
    rows: [{system: wc-lc}]
  classes-2:
    title: Word and length classes against phrase-based systems and MEBTG
    paper: *paper
    note: The published phrase-based figures are Moses's.
    metric: bleu-lc
    rows:
      - {system: trigram-distortion, published: 22.55}
      - {system: trigram-lexicalized, published: 23.42}
      - &mebtg {system: first-words, published: 23.65, published_columns: {features: 171000}}
      - &wc-lc {system: wc-lc, published: 24.96, published_columns: {features: 1410}}
    columns: [features]
  classes-3:
    title: Word classes
    paper: *paper
    metric: bleu-lc
    columns: [features]
    rows:
      - *mebtg
      - &wc {system: wc-first, published: 23.79, published_columns: {features: 240}}
  classes-4:
    title: Boundary words and length classes
    paper: *paper
    metric: bleu-lc
    columns: [features]
    rows:
      - *mebtg
      - {system: boundary-words, published: 23.42, published_columns: {features: 349000}}
      - {system: lc, published: 23.86, published_columns: {features: 780000}}
  classes-5:
    title: Word classes and length classes together
    paper: *paper
    metric: bleu-lc
    columns: [features]
    rows:
      - *mebtg
      - *wc
      - {system: wc-boundary, published: 24.29, published_columns: {features: 480}}
      - *wc-lc
