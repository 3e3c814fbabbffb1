corpus:
  train:
  - {builtin: laws/train}
  dev: {builtin: laws/dev, limit: 1000}
  devs:
    other: {builtin: laws/other-dev}
  tests:
    test: {builtin: laws/test}
    other: {builtin: laws/other-test}
  simplify: true
metrics:
  metrics: [nist, meteor]
variance_pool: report
seed: 1
systems:
  baseline-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    tuning: {runs: 3, resample_dev: true}
  baseline-6:
    decoder: phrase-based
    lm_order: 5
    tuning: {runs: 3, resample_dev: true}
  baseline-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    tuning: {runs: 3, resample_dev: true}
  baseline-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    tuning: {runs: 3, resample_dev: true}
  unfiltered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true}
  unfiltered-6:
    decoder: phrase-based
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true}
  unfiltered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true}
  unfiltered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true}
  filtered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true}
  filtered-6:
    decoder: phrase-based
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true}
  filtered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true}
  filtered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true}
  other-baseline-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-baseline-6:
    decoder: phrase-based
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-baseline-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-baseline-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-unfiltered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-unfiltered-6:
    decoder: phrase-based
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-unfiltered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-unfiltered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-filtered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-filtered-6:
    decoder: phrase-based
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-filtered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true}
  other-filtered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true}
