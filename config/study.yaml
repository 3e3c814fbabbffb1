# Every table with three runs, and learning curves, in one report. It takes many hours:
#   snakemake --cores N --configfile config/corpora/laws.yaml config/study.yaml
# or the same with config/corpora/lctt.yaml.

name: study
tuning: {runs: 3, resample_dev: true}
variance_pool: report
shards: 8

systems:
  labtg-all-examples:
    extends: labtg
    reordering_models:
      lexical: [last-words]
      annotated: {features: [labels, heads], examples: all}

  mebtg-tenth: {extends: mebtg, training_share: 0.1}
  labtg-tenth: {extends: labtg, training_share: 0.1}
  phrase-based-tenth: {extends: phrase-based, training_share: 0.1}
  wc-lc-tenth: {extends: shared-wc-lc, training_share: 0.1}
  mebtg-third: {extends: mebtg, training_share: 0.3333}
  labtg-third: {extends: labtg, training_share: 0.3333}
  phrase-based-third: {extends: phrase-based, training_share: 0.3333}
  wc-lc-third: {extends: shared-wc-lc, training_share: 0.3333}

tables:
  # Only the headline tables, labtg-2, refinements-3 and classes-2, also show the second domain.
  labtg-3: &in-domain {tests: [test]}
  labtg-4: *in-domain
  labtg-5: *in-domain
  refinements-1: *in-domain
  refinements-2: *in-domain
  classes-3: *in-domain
  classes-4: *in-domain
  classes-5: *in-domain
  lattices-4: *in-domain
  combined: *in-domain
  tuners: *in-domain
  labtg-examples:
    title: LABTG with its annotated model trained on all examples, which the paper does not do
    tests: [test]
    rows:
      - {system: mebtg, label: MEBTG}
      - {system: labtg, label: LABTG}
      - {system: labtg-all-examples, label: "LABTG, all examples"}
  learning-curve:
    title: A tenth, a third and all of the training data
    tests: [test]
    rows:
      - {system: mebtg-tenth, baseline: mebtg-tenth}
      - {system: labtg-tenth, baseline: mebtg-tenth}
      - {system: wc-lc-tenth, baseline: mebtg-tenth}
      - {system: phrase-based-tenth, baseline: mebtg-tenth}
      - {system: mebtg-third, baseline: mebtg-third}
      - {system: labtg-third, baseline: mebtg-third}
      - {system: wc-lc-third, baseline: mebtg-third}
      - {system: phrase-based-third, baseline: mebtg-third}
      - {system: mebtg, baseline: mebtg}
      - {system: labtg, baseline: mebtg}
      - {system: shared-wc-lc, label: wc-lc, baseline: mebtg}
      - {system: phrase-based, baseline: mebtg}
