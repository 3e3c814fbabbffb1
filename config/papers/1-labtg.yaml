# Xiong, Zhang, Aw and Li (2008): Linguistically Annotated BTG for Statistical Machine Translation.
# Published: cased BLEU on NIST MT-05, trained on FBIS.

systems:
  mebtg:
    symmetrization: grow-diag-final
    reordering_models: {lexical: [last-words]}
  labtg:
    extends: mebtg
    annotated_phrases: true
    reordering_models: {lexical: [last-words], annotated: [labels, heads]}
  phrase-based: {extends: mebtg, decoder: phrase-based}

  labtg-c: {extends: labtg, annotation: C}
  labtg-n-c-n: {extends: labtg, annotation: N-C-N}
  labtg-composite: {extends: labtg, annotation: composite}

  annotated-phrases: {extends: mebtg, annotated_phrases: true}
  annotated-phrases-no-null: {extends: annotated-phrases, annotation: B-C-B-no-null}

  annotated-bnl:
    extends: mebtg
    reordering_models: {lexical: [last-words], annotated: [labels]}
  annotated-sl: {extends: annotated-bnl, annotation: C}
  annotated-bnl-hwt: {extends: labtg, annotated_phrases: false}
  annotated-syntactic: {extends: annotated-bnl-hwt, inversion: constituents}

tables:
  labtg-2:
    title: LABTG against a phrase-based system and MEBTG
    paper: &paper "Xiong et al. 2008, Linguistically annotated BTG"
    note: The published phrase-based figure is Moses's.
    rows:
      - {system: mebtg, published: 24.98}
      - {system: labtg, published: 26.67}
      - {system: phrase-based, published: 23.86}
  labtg-3:
    title: Annotation schemes
    paper: *paper
    columns: [backoff]
    rows:
      - {system: labtg-c, published: 26.26}
      - {system: labtg-n-c-n, published: 25.91}
      - {system: labtg, published: 26.67}
      - {system: labtg-composite, published: 24.64}
  labtg-4:
    title: The annotated phrase table
    paper: *paper
    columns: [backoff]
    rows:
      - {system: mebtg, published: 24.98}
      - {system: annotated-phrases, published: 25.81}
      - {system: annotated-phrases-no-null, published: 25.48}
  labtg-5:
    title: The annotated reordering model
    paper: *paper
    note: Features are counted over both models; the paper's boundary-word model has 114,800.
    columns: [features]
    rows:
      - {system: mebtg, published: 24.98, published_columns: {features: 114800}}
      - {system: annotated-sl, published: 25.88, published_columns: {added_features: 132}}
      - {system: annotated-bnl, published: 26.27, published_columns: {added_features: 6700}}
      - system: annotated-bnl-hwt
        published: 26.52
        published_columns: {added_features: 85000}
      - {system: annotated-syntactic, published: 25.12}
  labtg-statistics:
    title: The size of LABTG's models
    paper: *paper
    kind: labtg-statistics
    rows: [{system: labtg}]
    published:
      sentence pairs: 224165
      pairs without a parse: 15250
      phrase pairs: 4550000
      source phrases: 2750000
      annotated rules: 4650000
      annotated source phrases: 3130000
      annotations per source phrase: 1.14
      reordering examples: 2800000
      lexical features: 114800
      annotated features: 85000
