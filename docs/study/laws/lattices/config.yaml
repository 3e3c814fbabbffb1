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
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  baseline-6:
    decoder: phrase-based
    lm_order: 5
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  baseline-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  baseline-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  unfiltered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  unfiltered-6:
    decoder: phrase-based
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  unfiltered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  unfiltered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices: {}
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  filtered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  filtered-6:
    decoder: phrase-based
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  filtered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  filtered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-baseline-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-baseline-6:
    decoder: phrase-based
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-baseline-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-baseline-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-unfiltered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-unfiltered-6:
    decoder: phrase-based
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-unfiltered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-unfiltered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices: {}
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-filtered-0:
    decoder: phrase-based
    distortion_limit: 0
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-filtered-6:
    decoder: phrase-based
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-filtered-10:
    decoder: phrase-based
    distortion_limit: 10
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
  other-filtered-12:
    decoder: phrase-based
    distortion_limit: 12
    lm_order: 5
    lattices:
      functional_tags: [BA, DEC, DEG, DER, DEV, LB, P, SB]
    dev: other
    tuning: {runs: 3, resample_dev: true, reuse_spans: false}
