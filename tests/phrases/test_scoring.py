import gzip
import math
import random
from collections import Counter, defaultdict

import numpy as np
import pytest
from random_models import bitext_of, consistent_blocks, random_pairs, random_treebank, spans
from reordering.string_features import Sentence

from reorderlab import store
from reorderlab._native import phrases as native
from reorderlab.align.tags import END, SENTENCE_TAGS, START, tag_bitext, tag_words
from reorderlab.decode.lattice import Lattice
from reorderlab.decode.options import find_options
from reorderlab.phrases import scoring
from reorderlab.phrases.lexicon import estimate_lexicon
from reorderlab.phrases.moses import read_tables, write_tables
from reorderlab.phrases.occurrences import extract, find_occurrences
from reorderlab.phrases.scoring import Scorer
from reorderlab.phrases.table import PhraseTable, span_annotations

PLACE = ["sentence", "source_begin", "source_length", "target_begin", "target_length"]


def with_tags(source, target, links):
    inner = [(i + 1, j + 1) for i, j in links]
    ends = len(source) + 1, len(target) + 1
    return [START, *source, END], [START, *target, END], [(0, 0), *inner, ends]


def occurrences(pairs, longest):
    """(sentence, the two spans, the two phrases); a tag alone is no phrase."""
    for row, (source, target, links) in enumerate(pairs):
        for a, b, s, t in consistent_blocks(source, target, links):
            phrases = tuple(source[a:b]), tuple(target[s:t])
            if max(b - a, t - s) <= longest and not {(START,), (END,)} & set(phrases):
                yield row, (a, b, s, t), phrases


def orientation(links, monotone, swap):
    return 2 if (monotone in links) == (swap in links) else int(swap in links)


def lexical_weight(pairs, side):
    """A function of the predicted phrase, the other one, and each predicted word's links."""
    joint = Counter()
    for *texts, links in pairs:
        joint.update((texts[side][link[side]], texts[1 - side][link[1 - side]]) for link in links)
        for n, text in enumerate(texts):
            loose = [w for i, w in enumerate(text) if all(link[n] != i for link in links)]
            joint.update((word, None) if n == side else (None, word) for word in loose)
    totals = Counter(given for _, given in joint.elements())

    def weigh(predicted, other, alignment):
        givens = [[other[i] for i in linked] or [None] for linked in alignment]
        return math.prod(
            np.mean([joint[word, each] / totals[each] for each in given])
            for word, given in zip(predicted, givens, strict=True)
        )

    return weigh


def twin_table(pairs, longest):
    """{(source, target): four scores and six orientations}"""
    seen = defaultdict(list)
    for row, (a, b, s, t), phrases in occurrences(pairs, longest):
        source, target, links = pairs[row]
        around = {(-1, -1), *links, (len(source), len(target))}
        seen[phrases].append(
            (
                tuple(tuple(j - s for i, j in links if i == word) for word in range(a, b)),
                tuple(tuple(i - a for i, j in links if j == word) for word in range(s, t)),
                orientation(around, (a - 1, s - 1), (b, s - 1)),
                orientation(around, (b, t), (a - 1, t)),
            )
        )
    totals = [Counter(pair[side] for pair in seen for _ in seen[pair]) for side in (0, 1)]
    weighers, table = [lexical_weight(pairs, side) for side in (0, 1)], {}
    for pair, found in seen.items():
        columns, row = list(zip(*found, strict=True)), []
        for side in (0, 1):
            _, typical = max((n, links) for links, n in Counter(columns[side]).items())
            row.append(len(found) / totals[1 - side][pair[1 - side]])
            row.append(weighers[side](pair[side], pair[1 - side], typical))
        row += [
            (ways.count(way) + 0.5) / (len(found) + 1.5) for ways in columns[2:] for way in range(3)
        ]
        table[pair] = row
    return table


def stored(folder, scorer, pairs):
    store.save_parts(folder, scorer.score(bitext_of(pairs)))
    return store.load(folder, PhraseTable)


def as_dictionary(table):
    sources = np.repeat(range(len(table.sources)), table.scores.lengths)
    rows = np.hstack([table.scores.values, table.orientations]).tolist()
    keys = [(tuple(table.sources[s]), tuple(table.targets[n])) for n, s in enumerate(sources)]
    assert len(set(keys)) == len(keys)
    return dict(zip(keys, rows, strict=True))


def assert_close(found, expected):
    assert found.keys() == expected.keys()
    np.testing.assert_allclose([found[key] for key in expected], list(expected.values()), 1e-4)


def test_both_tables_equal_those_of_moses(oracle, reorderlab, tmp_path):
    names = "phrase-table.gz", "reordering-table.wbe-msd-bidirectional-fe.gz"
    inputs = [oracle / name for name in ("corpus.zh", "corpus.en", "aligned.grow-diag-final-and")]
    outputs = "--phrase-table", names[0], "--reordering-table", names[1]
    reorderlab("extract", *inputs, *outputs, cwd=tmp_path)
    for name in names:
        tables = []
        for folder in (tmp_path, oracle):
            lines = gzip.decompress((folder / name).read_bytes()).decode().split("\n")[:-1]
            rows = sorted([field.strip() for field in line.split("|||")] for line in lines)
            tables.append((np.array([row.pop(2).split() for row in rows], float), rows))
        assert tables[0][1] == tables[1][1]
        np.testing.assert_allclose(tables[0][0], tables[1][0], 1.1e-5)


@pytest.mark.parametrize("longest", [1, 2, 3, 7])
def test_extraction_equals_brute_force(longest):
    pairs = random_pairs(random.Random(longest), 150)
    expected = [(n, a, b - a, s, t - s) for n, (a, b, s, t), _ in occurrences(pairs, longest)]
    assert sorted(extract(bitext_of(pairs), longest)[PLACE].tolist()) == sorted(expected)


@pytest.mark.parametrize("tagged", [False, True])
@pytest.mark.parametrize("longest", [2, 5])
def test_scores_equal_those_of_a_dictionary(tmp_path, longest, tagged):
    pairs = random_pairs(random.Random(longest), 120, 6)
    table = as_dictionary(stored(tmp_path, Scorer(longest, tagged), pairs))
    assert_close(table, twin_table([with_tags(*p) for p in pairs] if tagged else pairs, longest))
    assert any(set(source) & set(SENTENCE_TAGS) for source, _ in table) == tagged


def witten_bell(plain, counts):
    """The rows of a source phrase's plain pairs, given its translations under one annotation."""
    share = len(counts) / (counts.total() + len(counts))
    return {
        y: [*row[:2], share * row[2] + (1 - share) * counts[y] / counts.total(), row[3]]
        for y, row in plain.items()
    }


@pytest.mark.parametrize("smoothed", [False, True])
@pytest.mark.parametrize("tagged", [False, True])
def test_annotated_rules_and_their_back_off(tmp_path, tagged, smoothed):
    rng = random.Random(0)
    pairs = random_pairs(rng, 150, 5)
    train = random_treebank(rng, [pair[0] for pair in pairs])
    table = stored(tmp_path, Scorer(3, tagged, (train, "N-C-N"), smoothed=smoothed), pairs)

    pairs = [with_tags(*pair) for pair in pairs] if tagged else pairs
    sentences = [Sentence(train, row, "N-C-N", tagged) for row in range(len(pairs))]
    found = [(x, sentences[n].annotation(*at[:2]), y) for n, at, (x, y) in occurrences(pairs, 3)]
    of_source, of_target = Counter(f[:2] for f in found), Counter(f[2] for f in found)
    plain, rules, back_off = twin_table(pairs, 3), defaultdict(dict), defaultdict(dict)
    for (x, a, y), count in Counter(found).items():
        row = [count / of_target[y], plain[x, y][1], count / of_source[x, a], plain[x, y][3]]
        rules[x, a][y], back_off[x][y] = row, np.maximum(row, back_off[x].get(y, 0))
    if smoothed:
        back_off = {x: {y: plain[x, y][:4] for y in targets} for x, targets in back_off.items()}
        for x, a in rules:
            rules[x, a] = witten_bell(back_off[x], Counter(f[2] for f in found if f[:2] == (x, a)))
            assert sum(row[2] for row in rules[x, a].values()) == pytest.approx(1)

    test = random_treebank(rng, [rng.choices("abcd", k=4) for _ in range(30)])
    lattices = [Lattice.of_sentence(s) for s in (tag_words(test.words) if tagged else test.words)]
    options = find_options(table, lattices, span_annotations(test, "N-C-N", tagged))
    backed_off = iter(options.backed_off.tolist())
    for row, listed in enumerate(options.spans):
        sentence, offered = Sentence(test, row, "N-C-N", tagged), set()
        for begin, end, group in listed.reshape(-1, 3).tolist():
            x, a = tuple(sentence.words[begin:end]), sentence.annotation(begin, end)
            assert next(backed_off) == (x in back_off and (x, a) not in rules)
            numbers = range(*options.groups[group : group + 2])
            scores = {tuple(options.targets[n]): np.exp(options.features[n, :4]) for n in numbers}
            assert_close(scores, rules.get((x, a)) or back_off.get(x) or {x: [1] * 4})
            offered.add((begin, end))
        words = sentence.words
        assert offered >= {(a, b) for a, b in spans(len(words)) if tuple(words[a:b]) in back_off}
    assert 0.1 < options.backed_off.mean() < 0.9


@pytest.mark.parametrize("kind", ["plain", "tagged", "annotated", "smoothed"])
def test_many_buckets_give_the_bytes_of_one(tmp_path, monkeypatch, kind):
    rng = random.Random(1)
    pairs = random_pairs(rng, 200)
    annotation = random_treebank(rng, [pair[0] for pair in pairs]), "B-C-B"
    options = 4, kind != "plain", None if kind in ("plain", "tagged") else annotation, True
    options += None, kind == "smoothed"
    stored(tmp_path / "one", Scorer(*options), pairs)
    monkeypatch.setattr(scoring, "_BATCH", 17)
    small = Scorer(*options, memory_mb=0.02, scratch=tmp_path)
    assert len(list(small.score(bitext_of(pairs)))) >= 4
    stored(tmp_path / "many", small, pairs)
    one, many = (
        {f.name: f.read_bytes() for f in folder.iterdir()} for folder in tmp_path.iterdir()
    )
    assert one == many


@pytest.mark.parametrize("pairs", [[], [([], [], [])], [(["a", "b"], ["x"], [])]], ids=str)
@pytest.mark.parametrize("annotated", [False, True])
def test_a_corpus_without_links_gives_an_empty_table(tmp_path, pairs, annotated):
    treebank = random_treebank(random.Random(0), [pair[0] for pair in pairs])
    table = stored(tmp_path, Scorer(annotation=(treebank, "C") if annotated else None), pairs)
    assert len(table.sources) == len(table.targets) == 0
    assert list(find_options(table, [Lattice.of_sentence("a")]).targets) == [["a"]]


def test_tags_are_aligned_words():
    pairs = random_pairs(random.Random(0), 40)
    found, expected = tag_bitext(bitext_of(pairs)), bitext_of([with_tags(*p) for p in pairs])
    assert list(found.source) == list(expected.source)
    assert list(found.target) == list(expected.target)
    assert list(map(list, found.links)) == list(map(list, expected.links))


def test_occurrences_find_their_pairs(tmp_path):
    pairs = random_pairs(random.Random(0), 60)
    table = stored(tmp_path, Scorer(3), pairs)
    found, numbers = find_occurrences(table, bitext_of(pairs), 5)
    keys = list(as_dictionary(table))
    located = [(at, keys[n]) for at, n in zip(found[PLACE].tolist(), numbers, strict=True)]
    expected = [((n, a, b - a, s, t - s), p) for n, (a, b, s, t), p in occurrences(pairs, 3)]
    assert sorted(located) == sorted(expected)


def test_written_tables_read_back(tmp_path):
    (table,) = Scorer(3, details=True).score(bitext_of(random_pairs(random.Random(0), 60)))
    files = tmp_path / "phrases.gz", tmp_path / "reordering"
    write_tables([table], *files)
    expected = {pair: row for pair, row in as_dictionary(table).items() if "d" not in pair[0]}
    assert_close(as_dictionary(read_tables(*files, 4, set("abc"))), expected)


@pytest.mark.parametrize(
    ("source", "links", "more", "message"),
    [
        ("a\nb ||| c\n", "0-0\n0-0\n", [], "source, line 2: '|||' separates"),
        ("a\nb\n", "0-0\n1-0\n", [], "links, line 2: the link 1-0 lies outside"),
        ("a\nb\n", "0-0\n0-0\n", ["--reordering-table", "out"], "both tables have this name"),
        ("a\nb\n", "\n\n", ["--reordering-table", "other"], ""),
    ],
)
def test_extract_on_odd_input(reorderlab, tmp_path, source, links, more, message):
    files = {"source": source, "target": "x\ny\n", "links": links}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    arguments = "extract", *files, "--phrase-table", "out", *more
    assert message in reorderlab(*arguments, cwd=tmp_path, code=2 if message else 0).stderr
    assert (tmp_path / "out").exists() == (not message)


def test_a_link_to_a_file_is_written_through(tmp_path):
    (tmp_path / "link").symlink_to(tmp_path / "file")
    write_tables(Scorer().score(bitext_of([(["a"], ["x"], [(0, 0)])])), tmp_path / "link", None)
    assert (tmp_path / "file").read_text() == "a ||| x ||| 1 1 1 1\n"


def test_the_kernel_refuses_occurrences_that_do_not_fit():
    bitext = bitext_of([(["a"], ["x"], [(0, 0)])])
    found, lexicon = extract(bitext, 7), estimate_lexicon(bitext)
    with pytest.raises(ValueError, match="run of occurrences"):
        native.weigh_pairs(bitext, lexicon, found.view(np.uint64), np.array([0, 9]))
    found["target_length"] = 99
    with pytest.raises(ValueError, match="outside its sentence"):
        native.weigh_pairs(bitext, lexicon, found.view(np.uint64), np.array([0, 1]))


@pytest.mark.parametrize("as_moses", [False, True])
def test_the_word_null_is_the_empty_word_only_for_moses(tmp_path, as_moses):
    def rename(words, old, new):
        return [new if word == old else word for word in words]

    pairs = random_pairs(random.Random(0), 60)
    written, counted = (
        [(rename(s, "a", null), rename(t, "x", null), links) for s, t, links in pairs]
        for null in ("NULL", None if as_moses else "NULL")
    )
    expected = {
        tuple(tuple(rename(side, None, "NULL")) for side in pair): row
        for pair, row in twin_table(counted, 3).items()
    }
    assert_close(
        as_dictionary(stored(tmp_path, Scorer(3, null="NULL" if as_moses else None), written)),
        expected,
    )
