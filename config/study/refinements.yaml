# Every table and claim of the Refinements paper.
tables:
  refinements-1: &in-domain {tests: [test]}
  refinements-2: *in-domain
  refinements-3: *in-domain

report: [refinements-3, refinements-1, refinements-2, refinements-figure-3, claims]
