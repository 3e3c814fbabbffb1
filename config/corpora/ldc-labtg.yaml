# The data of the LABTG paper (Xiong et al. 2008), for holders of the LDC corpora.
# Fill in the paths. Training text must be aligned by sentence, one sentence a line.
corpus:
  train: {source: ldc/fbis.zh, target: ldc/fbis.en}  # LDC2003E14
  monolingual: ldc/gigaword-xinhua.en
  dev: {source: ldc/mt02-src.sgm, references: [ldc/mt02-ref.sgm]}
  dev_max_characters: 50
  tests:
    mt05: {source: ldc/mt05-src.sgm, references: [ldc/mt05-ref.sgm]}

# The paper's language model is of Gigaword.
defaults: {language_models: [monolingual]}
