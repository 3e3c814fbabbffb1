# The data of the word and length classes paper (Chen et al. 2009), for holders of the LDC corpora.
# Fill in the paths. Training text must be aligned by sentence, one sentence a line.
corpus:
  train:
    - {source: ldc/hong-kong.zh, target: ldc/hong-kong.en, encoding: big5hkscs}  # LDC2004T08
    - {source: ldc/LDC2007T09.zh, target: ldc/LDC2007T09.en}  # Xinhua
  simplify: true  # the Hong Kong text is in traditional characters
  max_words: 59
  monolingual: ldc/gigaword-xinhua.en  # LDC2007T07
  dev: {source: ldc/mt08-src.sgm, references: [ldc/mt08-ref.sgm]}
  dev_max_words: 20
  tests:
    mt06: {source: ldc/mt06-src.sgm, references: [ldc/mt06-ref.sgm]}

# The paper's language model is of Gigaword.
defaults: {language_models: [monolingual]}
