# The open route to real news. sacrebleu fetches the test sets. Download the training text from
#   https://data.statmt.org/news-commentary/v18/training/news-commentary-v18.en-zh.tsv.gz
corpus:
  train: {file: data/news-commentary-v18.en-zh.tsv.gz}
  dev: {sacrebleu: wmt17/dev}
  tests:
    wmt17: {sacrebleu: wmt17}
    wmt18: {sacrebleu: wmt18}
    wmt19: {sacrebleu: wmt19}
