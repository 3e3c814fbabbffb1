# Every table and claim of the LABTG paper.
tables:
  labtg-2: &in-domain {tests: [test]}
  labtg-3: *in-domain
  labtg-4: *in-domain
  labtg-5: *in-domain

report: [labtg-2, labtg-3, labtg-4, labtg-5, labtg-statistics, claims]
