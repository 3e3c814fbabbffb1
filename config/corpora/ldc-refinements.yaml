# The data of the refinements paper (Xiong et al. 2008), for holders of the LDC corpora.
# Fill in the paths. Training text must be aligned by sentence, one sentence a line.
corpus:
  train:
    - {source: ldc/fbis.zh, target: ldc/fbis.en}  # LDC2003E14
    - {source: ldc/hk-news.zh, target: ldc/hk-news.en, encoding: big5hkscs}  # LDC2004T08
    - {source: ldc/hk-hansards.zh, target: ldc/hk-hansards.en, encoding: big5hkscs}  # the same
    - {source: ldc/xinhua.zh, target: ldc/xinhua.en}  # LDC2002E18
    - {source: ldc/news-translation.zh, target: ldc/news-translation.en}  # LDC2005T06
    - {source: ldc/treebank.zh, target: ldc/treebank.en}  # LDC2003E07
    - {source: ldc/news-magazine.zh, target: ldc/news-magazine.en}  # LDC2005E47
  simplify: true  # the Hong Kong text is in traditional characters
  monolingual: ldc/gigaword-xinhua.en
  dev: {source: ldc/mt02-src.sgm, references: [ldc/mt02-ref.sgm]}
  dev_max_characters: 50
  tests:
    mt05: {source: ldc/mt05-src.sgm, references: [ldc/mt05-ref.sgm]}
    mt06: {source: ldc/mt06-src.sgm, references: [ldc/mt06-ref.sgm]}
