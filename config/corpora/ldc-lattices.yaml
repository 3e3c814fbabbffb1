# The data of the reordering lattices paper (Jiang et al. 2010), for holders of the LDC corpora.
# Fill in the paths. Training text must be aligned by sentence, one sentence a line.
corpus:
  # FBIS (LDC2003E14). Of the paper's 256,911 pairs, these shares are about 2,000 each.
  dev: {source: ldc/fbis.zh, references: [ldc/fbis.en], part: [0, 0.0078]}
  train: {source: ldc/fbis.zh, target: ldc/fbis.en, part: [0.0156, 1]}
  devs:
    nist: {source: ldc/mt05-src.sgm, references: [ldc/mt05-ref.sgm]}
  tests:
    fbis: {source: ldc/fbis.zh, references: [ldc/fbis.en], part: [0.0078, 0.0156]}
    nist: {source: ldc/mt08-src.sgm, references: [ldc/mt08-ref.sgm]}

# The second domain of table lattices-5.
systems:
  other-baseline-6: {dev: nist}
tables:
  lattices-5: {tests: [nist]}
