"""A toy language whose English word order is known, with its trees and word alignments.

Prepositional phrases come before the verb, and owners before 的; English has both after.
Run as a script, this writes the corpus and its experiment into the current folder.
"""

import random
from pathlib import Path

import yaml

SYSTEMS = ["mebtg", "labtg", "phrase-based", "lattice"]
TEMPLATE = """from reorderlab.features import TAG, Template, left, right

TEMPLATES = [Template(left.first(TAG), left.last(TAG), right.first(TAG))]
"""
LISTED = """from pathlib import Path

import helper
from reorderlab.features import Template, left, source_word

WORDS = Path(__file__).with_name("words.txt").read_text(encoding="utf-8").split()


@source_word
def listed(word, tag):
    return word if word in [*WORDS, helper.MORE] else ""


TEMPLATES = [Template(left.first(listed)), Template(left.last(listed))]
"""
SCORERS = """import json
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
"""

NOUNS = dict(
    zip(
        ["老师", "学生", "医生", "朋友", "司机", "律师", "农民", "画家"],
        ["teachers", "students", "doctors", "friends", "drivers", "lawyers", "farmers", "painters"],
        strict=True,
    )
)
THINGS = {
    "书": "books",
    "茶": "tea",
    "地图": "maps",
    "照片": "photos",
    "钥匙": "keys",
    "信": "letters",
}
VERBS = {"买": "buy", "卖": "sell", "找": "seek", "看": "see", "送": "send"}
PLACES = {"北京": "Beijing", "上海": "Shanghai", "南京": "Nanjing", "西安": "Xian"}
WORDS = NOUNS | THINGS | VERBS | PLACES | {"在": "in", "的": "of", "。": "."}


def sentence(rng):
    """A tree, its words, and their places in English order."""
    subject, owner = rng.sample(list(NOUNS), 2)
    verb, thing, place = (rng.choice(list(words)) for words in (VERBS, THINGS, PLACES))
    placed, owned = rng.random() < 0.6, rng.random() < 0.6
    noun_phrase = f"(NP (NN {thing}))"
    if owned:
        noun_phrase = f"(NP (DNP (NP (NN {owner})) (DEG 的)) {noun_phrase})"
    verb_phrase = f"(VP (VV {verb}) {noun_phrase})"
    if placed:
        verb_phrase = f"(VP (PP (P 在) (NP (NR {place}))) {verb_phrase})"
    tree = f"(IP (NP (NN {subject})) {verb_phrase} (PU 。))"
    words = [subject, *["在", place] * placed, verb, *[owner, "的"] * owned, thing, "。"]
    english = [subject, verb, thing, *["的", owner] * owned, *["在", place] * placed, "。"]
    return tree, words, [words.index(word) for word in english]


def write_corpus(folder, sizes=(("train", 400), ("dev", 30), ("test", 20), ("more", 10))):
    """Write NAME.zh, .en and .trees, and tokenised .tok.zh, .tok.en and .links; none overlap."""
    folder.mkdir(parents=True, exist_ok=True)
    rng, seen = random.Random(1), set()
    for name, size in sizes:
        files = {suffix: [] for suffix in ("zh", "en", "trees", "tok.zh", "tok.en", "links")}
        while len(files["zh"]) < size:
            tree, words, order = sentence(rng)
            if tree not in seen:
                seen.add(tree)
                english = [WORDS[words[place]] for place in order]
                text = " ".join(english[:-1]) + "."
                links = " ".join(f"{i}-{j}" for j, i in enumerate(order))
                row = "".join(words), text[0].upper() + text[1:], tree
                row += " ".join(words), " ".join(english), links
                for lines, line in zip(files.values(), row, strict=True):
                    lines.append(line + "\n")
        for suffix, lines in files.items():
            (folder / f"{name}.{suffix}").write_text("".join(lines), encoding="utf-8")


def held_out(name):
    return {
        "source": f"data/{name}.zh",
        "references": [f"data/{name}.en"],
        "trees": f"data/{name}.trees",
    }


def table(*systems):
    return {"title": "Toy", "rows": [{"system": name} for name in systems]}


def experiment():
    """A configuration that needs no download."""
    train = {"source": "data/train.zh", "target": "data/train.en", "trees": "data/train.trees"}
    return {
        "name": "toy",
        "corpus": {"train": train, "dev": held_out("dev"), "tests": {"test": held_out("test")}},
        "defaults": {"parser": "trees", "beam": 10, "max_phrase_length": 3},
        "tuning": {"iterations": 2, "kbest": 20},
        "metrics": {"metrics": ["nist"]},
        "systems": {
            # Its decoder cannot reorder, so only the lattices can.
            "lattice": {"extends": "phrase-based", "lattices": {}, "distortion_limit": 0},
        },
        "tables": {"toy": table(*SYSTEMS, "monotone"), "small": table("mebtg")},
        "report": ["toy", "small"],
    }


def write_config(path, config):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(yaml.safe_dump(config, allow_unicode=True, sort_keys=False), encoding="utf-8")


def write_experiment(folder):
    write_corpus(folder / "data")
    write_config(folder / "config" / "config.yaml", experiment())


if __name__ == "__main__":
    write_experiment(Path())
