# Might one of our choices, or one of a paper's, hide a method's gain?

systems:
  mebtg-all-examples: {extends: mebtg, examples: all, label: "MEBTG, all examples"}
  labtg-all-examples: {extends: labtg, examples: all, label: "LABTG, all examples"}
  smoothed-phrases:
    extends: mebtg
    annotated_phrases: smoothed
    label: MEBTG + smoothed annotated phrases
  mebtg-seed-2: {extends: mebtg, alignment_seed: 2, label: "MEBTG, seed 2"}
  labtg-seed-2: {extends: labtg, alignment_seed: 2, label: "LABTG, seed 2"}
  mebtg-seed-3: {extends: mebtg, alignment_seed: 3, label: "MEBTG, seed 3"}
  labtg-seed-3: {extends: labtg, alignment_seed: 3, label: "LABTG, seed 3"}
  # No sentence is this long.
  bruin-uncut: {extends: bruin, max_span: 250, label: Bruin without cuts}

tables:
  examples:
    title: MEBTG and LABTG trained on all examples
    tests: [test]
    rows:
      - {system: mebtg}
      - {system: mebtg-all-examples}
      - {system: labtg}
      - {system: labtg-all-examples, baseline: labtg}
      - {system: labtg-all-examples, baseline: mebtg-all-examples}
  smoothing:
    title: A smoothed annotated phrase table
    tests: [test]
    rows:
      - {system: mebtg}
      - {system: annotated-phrases}
      - {system: smoothed-phrases}
      - {system: smoothed-phrases, baseline: annotated-phrases}
  aligner:
    title: MEBTG and LABTG with three seeds of the aligner
    tests: [test]
    rows:
      - {system: mebtg}
      - {system: mebtg-seed-2}
      - {system: mebtg-seed-3}
      - {system: labtg}
      - {system: labtg-seed-2, baseline: mebtg-seed-2}
      - {system: labtg-seed-3, baseline: mebtg-seed-3}
  cuts:
    title: The refinements against a baseline that never cuts a long sentence
    tests: [test]
    rows:
      - {system: bruin-uncut}
      - {system: bruin}
      - {system: window-15-punctuation-tags}

report: [examples, smoothing, aligner, cuts]
