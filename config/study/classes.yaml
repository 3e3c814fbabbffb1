# Every table and claim of the Classes paper.
tables:
  classes-2: &in-domain {tests: [test]}
  classes-3: *in-domain
  classes-4: *in-domain
  classes-5: *in-domain

report: [classes-2, classes-3, classes-4, classes-5, classes-1, claims]
