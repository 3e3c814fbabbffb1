# Every table and claim of the Lattices paper.
metrics: {metrics: [nist, meteor]}

tables:
  lattices-3: {tests: [test]}
  lattices-4: {tests: [test]}

report: [lattices-4, lattices-5, lattices-2, lattices-3, claims]
