import math
import random

import pytest

from reorderlab.align.bitext import Bitext
from reorderlab.arrays import Ragged, Text, pack_links
from reorderlab.decode.features import ORIENTATIONS
from reorderlab.lattice.alignment import align_phrases
from reorderlab.lattice.settings import LatticeSettings
from reorderlab.phrases.scoring import Scorer
from reorderlab.phrases.table import SCORES


def bitext_of(pairs):
    sources, targets, links = zip(*pairs, strict=True)
    packed = ([int(pack_links(*link)) for link in sorted(each)] for each in links)
    return Bitext(Text.encode(sources), Text.encode(targets), Ragged.from_rows(packed, "uint32"))


def allowed_phrases(source, target, links, limit):
    def spans(words):
        return [(b, e) for e in range(len(words) + 1) for b in range(max(0, e - limit), e)]

    for a, b in spans(source):
        for c, d in spans(target):
            inside = [(a <= s < b, c <= t < d) for s, t in links]
            if (True, True) in inside and all(one == other for one, other in inside):
                yield a, b, c, d


def paths(edges, chosen=()):
    """Every set of edges that overlap on neither side, in target order."""
    yield chosen
    for a, b, c, d in edges:
        if all(end <= c and (b <= begin or stop <= a) for begin, stop, _, end in chosen):
            yield from paths(edges, (*chosen, (a, b, c, d)))


def rate(path, source, target, table, rows, weights):
    """The words that a path covers, and then its score."""
    score, words, before, earlier = 0, 0, (0, 0), None
    for a, b, c, d in path:
        row = rows[tuple(source[a:b]), tuple(target[c:d])]
        side = 0 if a == before[1] else 1 if b == before[0] else 2
        used = [*zip(SCORES, table.scores.values[row], strict=True)]
        used.append((ORIENTATIONS[side], table.orientations[row, side]))
        if earlier is not None:
            used.append((ORIENTATIONS[3 + side], table.orientations[earlier, 3 + side]))
        score += sum(weights[name] * math.log(probability) for name, probability in used)
        score += weights["phrases"] - weights["distortion"] * abs(a - before[1])
        words, before, earlier = words + b - a + d - c, (a, b), row
    return words, score


@pytest.mark.parametrize("limit", [1, 2, 4])
def test_the_path_is_the_best_of_all(limit):
    rng = random.Random(limit)
    pairs = []
    for _ in range(150):
        source, target = (rng.choices(words, k=rng.randint(1, 6)) for words in ("甲乙丙", "abc"))
        count = rng.randrange(6)
        links = {(rng.randrange(len(source)), rng.randrange(len(target))) for _ in range(count)}
        pairs.append((source, target, links))
    bitext = bitext_of(pairs)
    [table] = Scorer().score(bitext)
    rows = {
        (tuple(phrase), tuple(table.targets[row])): row
        for number, phrase in enumerate(table.sources)
        for row in range(*table.scores.offsets[number : number + 2])
    }
    names = [*SCORES, *ORIENTATIONS, "phrases", "distortion"]
    weights = {name: rng.uniform(-0.2, 1) for name in names}

    found = align_phrases(bitext, table, weights, LatticeSettings(max_phrase_length=limit))
    incomplete = 0
    for (source, target, links), numbers in zip(pairs, found, strict=True):
        path = [tuple(edge) for edge in numbers.reshape(-1, 4).tolist()]
        assert path == sorted(path)
        path.sort(key=lambda edge: edge[2])
        every = list(paths(list(allowed_phrases(source, target, links, limit))))
        assert tuple(path) in every
        best = max(rate(each, source, target, table, rows, weights) for each in every)
        assert rate(path, source, target, table, rows, weights) == pytest.approx(best, abs=1e-4)
        incomplete += best[0] < len(source) + len(target)
    assert incomplete


def test_the_cap_shows_a_swap_that_one_long_phrase_would_hide():
    source, target = ["在", "北京", "努力", "工作"], ["work", "hard", "in", "Beijing"]
    bitext = bitext_of([(source, target, {(0, 2), (1, 3), (2, 1), (3, 0)})])
    [table] = Scorer().score(bitext)
    weights = dict.fromkeys([*SCORES, "distortion"], 0.2) | {"phrases": -0.1}
    for cap, expected in [(4, [0, 4, 0, 4]), (3, [0, 2, 2, 4, 2, 4, 0, 2])]:
        settings = LatticeSettings(max_phrase_length=cap)
        assert align_phrases(bitext, table, weights, settings)[0].tolist() == expected
