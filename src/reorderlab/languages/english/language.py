"""What English has beyond any language that is written with spaces."""

import re
from functools import cache

from reorderlab.io.normalize import clean, narrow
from reorderlab.languages import han
from reorderlab.languages.english.wordnet import WordNet, fetch_wordnet
from reorderlab.languages.language import Language, Matcher

_PENN = dict(zip(["-lrb-", "-rrb-", "-lsb-", "-rsb-", "-lcb-", "-rcb-"], "()[]{}", strict=True))
_PENN |= {"``": '"', "''": '"'}
_TOKEN = re.compile(rf" (n't|'(?:[stdm]|re|ve|ll))(?!\S)|(?<!\S)({'|'.join(_PENN)})(?!\S)", re.I)


def normalize_english(line: str) -> str:
    return narrow(clean(line))


class English(Language):
    name, tags = "English", "en|eng"
    script = re.compile("[A-Za-z]")
    spaced = True
    headings = {
        "en": "en|eng|english",
        "target": "target|tgt|trg|translations?|ref[a-z]?|references?",
        "source": "source|src|original",
        "qualifier": "us|gb|uk|text|sentence|lang|language|input|output|[a-z]",
    }
    joining_words = "a|and|as|by|in|of|on|or|the|to"
    has_wordnet = True

    def fold(self, line: str) -> str:
        return normalize_english(line)

    def estimate_words(self, line: str) -> float:
        return han.estimate_words(line)  # A translation often quotes its source.

    def untokenize(self, line: str) -> str:
        """Rejoin the Penn Treebank's `does n't` and `manager 's`, and spell out `-lrb-`."""
        line = super().untokenize(line)
        return _TOKEN.sub(lambda token: token[1] or _PENN[token[2].lower()], line)

    def matchers(self) -> dict[str, Matcher]:
        return super().matchers() | english_matchers(WordNet(fetch_wordnet()))


def english_matchers(wordnet: WordNet) -> dict[str, Matcher]:
    import snowballstemmer

    stemmer = snowballstemmer.stemmer("porter")
    stems = cache(lambda word: {stemmer.stemWord(word)})
    return {"porter": stems, "wordnet-3.0": cache(wordnet.synsets)}
