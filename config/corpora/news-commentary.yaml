# The open route to real news. Download the Chinese-English News Commentary TSV from the
# WMT translation task's page and fill in its path; sacrebleu fetches the test sets.
corpus:
  train: {file: data/news-commentary.en-zh.tsv.gz}
  dev: {sacrebleu: wmt17/dev}
  tests:
    wmt17: {sacrebleu: wmt17}
    wmt18: {sacrebleu: wmt18}
    wmt19: {sacrebleu: wmt19}
