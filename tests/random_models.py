"""Small random corpora, tables and language models."""

import math
from functools import cache

import numpy as np
from syntax.random_trees import random_tree

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Ragged, Text, offsets_of, pack_links
from reorderlab.decode.language_model import LanguageModel
from reorderlab.lm.estimate import estimate
from reorderlab.phrases.table import PhraseTable
from reorderlab.syntax.treebank import Treebank

TARGET_WORDS = ["u", "v", "w", "x", "y", "zed"]


def spans(length):
    return [(begin, end) for end in range(1, length + 1) for begin in range(end)]


def random_treebank(rng, sentences):
    return Treebank.from_trees(random_tree(rng, words) if words else None for words in sentences)


def random_pairs(rng, count, longest=7):
    """(source, target, links): crossing, many-to-many and missing links, and empty sides."""
    pairs = []
    for _ in range(count):
        source = rng.choices("abcd", k=rng.randint(0, longest))
        target = rng.choices("wxyz", k=max(0, len(source) + rng.randint(-2, 2)))
        order = sorted(range(len(target)), key=lambda j: j + rng.gauss(0, 1.2))
        links = {link for link in enumerate(order[: len(source)]) if rng.random() < 0.8}
        while source and target and rng.random() < 0.3:
            links.add((rng.randrange(len(source)), rng.randrange(len(target))))
        pairs.append((source, target, sorted(links)))
    return pairs


def bitext_of(pairs):
    links = ([int(pack_links(*link)) for link in pair[2]] for pair in pairs)
    source, target = (Text.encode(pair[side] for pair in pairs) for side in (0, 1))
    return Bitext(source, target, Ragged.from_rows(links, np.uint32))


def consistent_blocks(source, target, links):
    """Every pair of spans with a link inside and none that leaves it."""
    return [
        (a, b, s, t)
        for a, b in spans(len(source))
        for s, t in spans(len(target))
        if any(a <= i < b for i, _ in links) and all((a <= i < b) == (s <= j < t) for i, j in links)
    ]


def probabilities(rng, count):
    return [rng.uniform(0.01, 1) for _ in range(count)]


def random_entries(rng, sources, most):
    """{source: {target: four scores and eight orientations}}. No LM knows `rare`."""
    words, lengths = [*TARGET_WORDS, "rare"], [1, 1, 1, 2, 3]
    return {
        source: {
            tuple(rng.choices(words, k=rng.choice(lengths))): probabilities(rng, 12)
            for _ in range(rng.randint(1, most))
        }
        for source in sorted(set(sources))
    }


def table_of(entries, orientations=6, **fields):
    sources = sorted(entries)
    words = sorted({word for source in sources for word in source})
    rows = [row[: 4 + orientations] for source in sources for row in entries[source].values()]
    rows = np.array(rows, np.float32).reshape(-1, 4 + orientations)
    return PhraseTable(
        sources=Text(Ragged.from_rows(map(words.index, source) for source in sources), words),
        scores=Ragged(rows[:, :4].copy(), offsets_of([len(entries[each]) for each in sources])),
        targets=Text.encode(target for source in sources for target in entries[source]),
        orientations=rows[:, 4:].copy(),
        **fields,
    )


def damage(rng, data):
    """The bytes with a few cuts, repeats, changes or stray marks."""
    marks = [*(bytes([c]) for c in b"()[],'\\|=#-. \n\0\xff09"), b"|||", b"nan", b"1e99", b"9" * 12]
    for _ in range(rng.randint(1, 3)):
        at, size = rng.randint(0, len(data)), rng.choice([0, 1, 1, 4, 20])
        new = rng.choice([b"", data[at : at + size] * 2, rng.choice(marks), rng.choice(marks)])
        data = data[:at] + new + data[at + size :]
    return data


class RandomLanguageModel:
    """One ARPA file, opened by the decoder's class and scored the slow, obvious way."""

    def __init__(self, rng, order, folder):
        text = [rng.choices(TARGET_WORDS, range(1, 7), k=rng.randint(1, 8)) for _ in range(80)]
        self.arpa = folder / f"{order}.arpa"
        estimate(Text.encode(text), order, self.arpa)
        self.model, self._order = LanguageModel(self.arpa), order
        rows = (line.split("\t") for line in self.arpa.read_text().splitlines() if "\t" in line)
        self._ngrams = {tuple(r[1].split()): (float(r[0]), float([*r, 0][2])) for r in rows}
        self._log10 = cache(self._log10)

    def _log10(self, ngram):
        if ngram in self._ngrams:
            return self._ngrams[ngram][0]
        return self._ngrams.get(ngram[:-1], (0, 0))[1] + self._log10(ngram[1:])

    def score(self, words):
        line = ("<s>", *(word if word in TARGET_WORDS else "<unk>" for word in words), "</s>")
        ngrams = (line[max(0, end - self._order) : end] for end in range(2, len(line) + 1))
        return sum(map(self._log10, ngrams)) * math.log(10)
