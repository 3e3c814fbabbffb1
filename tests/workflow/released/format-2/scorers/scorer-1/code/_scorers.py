import json
from collections import Counter
from itertools import combinations

import numpy as np

from reorderlab.features import merge_scores, pair_scores


def contexts(sentence):
    tags = [*sentence.tags, ""]
    for i, j in combinations(range(len(sentence)), 2):
        yield i, j, " ".join([tags[i], tags[i + 1], tags[j], tags[j + 1]])


def count(pairs, folder):
    votes = Counter()
    for pair in pairs:
        for i, j, context in contexts(pair.source):
            votes[context] += int(pair.swaps[i, j])
    (folder / "votes.json").write_text(json.dumps(votes))


@pair_scores(train=count, load=lambda folder: json.loads((folder / "votes.json").read_text()))
def voted(sentence, votes):
    scores = np.zeros((len(sentence), len(sentence)))
    for i, j, context in contexts(sentence):
        scores[i, j] = 3 * np.sign(votes.get(context, 0))
    return scores


@merge_scores(batch=4)
def undecided(sentences):
    return [np.zeros([len(sentence) + 1] * 3) for sentence in sentences]


SCORERS = [voted, undecided]
