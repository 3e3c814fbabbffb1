# Would the methods gain on the laws with other amounts of text? It is laid over
# config/diagnosis.yaml, whose claims are the predictions:
#
# - The laws repeat themselves, so the words already do the work: the methods gain more with a
#   tenth of the training text than with all of it.
# - The language model is too weak: they gain more when it has three times the text.

report: [sizes, language-model, claims]
