import random
import re
from pathlib import Path

import numpy as np
import pytest
import yaml
from random_models import bitext_of, random_pairs, random_treebank, table_of
from reordering.string_features import CLASSES, USERS_TEMPLATES, Sentence, match_features

from reorderlab import store
from reorderlab.align.tags import tag_bitext
from reorderlab.decode.btg import prepare_btg
from reorderlab.decode.settings import SearchSettings
from reorderlab.errors import UserError
from reorderlab.features import source_span
from reorderlab.languages.pair import language
from reorderlab.lm.classes import WordClasses
from reorderlab.reordering.attributes import Sentences
from reorderlab.reordering.examples import EXAMPLE, extract_examples
from reorderlab.reordering.feature_sets import FEATURE_SETS, load_templates
from reorderlab.reordering.model import Definition, MaxEnt, StoredMaxEnt, features_of
from reorderlab.reordering.templates import Reading
from reorderlab.reordering.training import compute_features, train
from reorderlab.reordering.vectors import count_vectors
from reorderlab.syntax.tree import Tree, flat_tree
from reorderlab.syntax.treebank import Treebank

PAGE = (Path(__file__).parents[2] / "docs" / "templates.md").read_text(encoding="utf-8")
TARGET = ["the", "plan", "details", "of"]
PAPERS_CLASSES = WordClasses(TARGET, np.array([14, 18, 49, 50]))


def fire(name, left, right, targets=((0, 0, 1), (0, 0, 1))):
    """For two blocks with these tags: each feature that fires, and the value that it reads."""
    tags = [*left, *right]
    treebank = Treebank.from_trees([Tree("IP", tuple(Tree(tag, word="字") for tag in tags))])
    blocks = (0, len(left), *targets[0]), (len(left), len(tags), *targets[1])
    templates = FEATURE_SETS[name]
    bound = Definition([], classes=PAPERS_CLASSES).binder(templates, TARGET).bind(treebank)
    (features,) = features_of(np.array([(0, 1, *blocks)], EXAMPLE), bound, np.array([len(tags)]))
    fired = {}
    for template, feature in zip(templates, features.tolist(), strict=True):
        slot = template.slots[-1]
        begin, end, first, last, _ = blocks[slot.position]
        places = {Reading.SOURCE_FIRST: begin, Reading.SOURCE_LAST: end - 1}
        place = (places | {Reading.TARGET_FIRST: first, Reading.TARGET_LAST: last})[slot.reading]
        if feature:
            fired[feature] = bound.texts[bound.attributes.index(slot.attribute)][0][place]
    return fired


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("length-classes", "Nes Nv DE Na 14 18 14 50"),
        ("boundary-classes", "Nes DE 14 14 Nv Na 18 50"),
        ("first-words", "字 字 the the"),
    ],
)
def test_figure_2_of_the_word_class_paper(name, expected):
    fired = fire(name, ["Nes", "Nf", "Nv"], ["DE", "Na"], [(0, 1, 2), (0, 3, 3)])
    assert list(fired.values()) == expected.split()


def test_figure_4_has_the_four_length_classes():
    figure = [("Nh", "VE"), ("P", "Neqa Na"), ("Na Caa", "Na"), ("P Nc", "VC Na")]
    for left, right in figure:
        fired = fire("length-classes", left.split(), right.split())
        assert list(fired.values()) == [*left.split(), *right.split(), "14", "14"]


def test_figure_3_is_ambiguous_only_without_length_classes():
    def shared(name):
        one, other = fire(name, ["P"], ["Neqa", "Na"]), fire(name, ["P", "Nc"], ["VC", "Na"])
        return {one[feature] for feature in one.keys() & other.keys()} - {"14"}

    assert (shared("boundary-classes"), shared("length-classes")) == ({"P", "Na"}, set())


@pytest.mark.parametrize("tagged", [False, True])
def test_training_extracts_the_features_of_the_string_twin(tagged):
    rng = random.Random(0)
    pairs = random_pairs(rng, 40)
    treebank = random_treebank(rng, [pair[0] for pair in pairs])
    bitext = tag_bitext(bitext_of(pairs)) if tagged else bitext_of(pairs)
    examples = extract_examples(bitext, "extremes")
    templates = load_templates(FEATURE_SETS) + USERS_TEMPLATES
    definition = Definition([], "composite", tagged, CLASSES)
    sentences = [Sentence(treebank, row, "composite", tagged) for row in range(len(pairs))]
    words, strings = bitext.target.vocabulary, []
    for row, _, *sides in examples.tolist():
        blocks = [(a, b, words[first], words[last], n) for a, b, first, last, n in sides]
        strings += [sentences[row].feature(template, *blocks) for template in templates]
    features = compute_features(examples, bitext, treebank, definition, templates)
    assert len(match_features(strings, features)) > 500


def test_the_page_lists_every_set_with_its_size():
    listed = re.findall(r"^\| `([a-z-]+)` \|.*\| (\d+) \|", PAGE, re.MULTILINE)
    assert dict(listed) == {name: str(len(each)) for name, each in FEATURE_SETS.items()}


def test_the_pages_template_trains_and_decodes(tmp_path):
    (code,) = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
    assert len(code.splitlines()) < 20
    config = yaml.safe_load(re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL)[-1])
    names = config["systems"]["mine"]["reordering_models"]["mine"]
    (tmp_path / names[-1]).write_text(code, encoding="utf-8")

    # No word comes twice, so only the user's attribute can learn that what is no particle stays.
    rng, pairs = random.Random(0), []
    for n in range(30):
        pairs.append(([f"甲{n}", f"乙{n}"], [f"x{n}", f"y{n}"], [(0, 0), (1, 1)]))
        pairs.append((["的", f"丙{n}"], [f"z{n}", f"w{n}"], [(0, 1), (1, 0)]))
    bitext, treebank = bitext_of(pairs), random_treebank(rng, [pair[0] for pair in pairs])
    definition = Definition(names)
    binder = definition.binder(load_templates(names, tmp_path), bitext.target.vocabulary)
    vectors, _ = count_vectors(bitext, treebank, "all", binder, 1000, 0)
    store.save(tmp_path, StoredMaxEnt(definition, train(vectors, 1)))

    test, models = (
        random_treebank(rng, [["的", "书"], ["新", "书"]]),
        {"mine": MaxEnt.load(tmp_path)},
    )
    batch = prepare_btg(test, table_of({}), {}, models, SearchSettings(), language("zh"))
    found = batch.decode(np.ones(len(batch.features)))
    assert list(found.best()) == [["书", "的"], ["新", "书"]]
    assert np.exp(found.features[:, -1]).min() > 0.8


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("TEMPLATES = [", "line 2: SyntaxError"),
        ("TEMPLATES = []", "TEMPLATES must be a list of templates"),
        ("TEMPLATES = [Template(WORD)]", "line 2: a template is made of slots"),
        ("TEMPLATES = [Template(left.span(WORD))]", "Use first() or last()"),
        ("TEMPLATES = [Template(left.last(LABEL))]", "Use span()"),
        ("TEMPLATES = [Template(left.longer('english'))]", "'english' is not a side"),
        ("TEMPLATES = [Template(parent.last(TARGET_WORD))]", "the parent's target side"),
        ("def f(w, t): pass\nTEMPLATES = [Template(left.last(f))]", "f is not an attribute"),
        ("@source_word\ndef word(w, t): pass\nTEMPLATES = [Template(left.last(word))]", "called"),
        (
            "@source_word\ndef f(w, t): return w[5]\nTEMPLATES = [Template(left.last(f))]",
            "mine.py, line 3: f('字', 'NN') raised IndexError",
        ),
        (
            "@target_word\ndef f(w, t): pass\nTEMPLATES = [Template(left.last(f))]",
            "f('the') raised TypeError",
        ),
    ],
)
def test_a_mistake_in_a_users_file_is_named(tmp_path, code, message):
    (tmp_path / "mine.py").write_text(f"from reorderlab.features import *\n{code}")
    treebank = Treebank.from_trees([Tree("NN", word="字")])
    with pytest.raises(UserError, match=re.escape(message)):
        templates = load_templates(["last-words", "mine.py"], tmp_path)
        Definition([]).binder(templates, TARGET).bind(treebank)


def test_unknown_names():
    with pytest.raises(UserError, match="Did you mean 'last-words'"):
        load_templates(["last-word"])
    with pytest.raises(UserError, match="no such Python file"):
        load_templates(["absent.py"])


@pytest.mark.parametrize("targets", [[(0, 9, 1), (0, 0, 1)], [(0, 0, 1), (-1, 0, 1)]])
def test_the_kernel_refuses_examples_that_do_not_fit(targets):
    with pytest.raises(ValueError, match="does not fit"):
        fire("last-words", ["P"], ["Na"], targets)


def test_a_span_knows_its_sentence_and_place_and_real_numbers_are_sent_to_scorers(caplog):
    trees = Treebank.from_trees([flat_tree("abc")])

    def values(function):
        return source_span(function).values(Sentences(trees, "C"))[0]

    placed = values(lambda span: "".join(span.sentence.words[span.begin : span.end]))
    assert placed == ["a", "ab", "b", "abc", "bc", "c"] and not caplog.text
    values(lambda span: (span.label, span.begin / 2))
    assert caplog.text.count("write a scorer") == 1
    with pytest.raises(UserError, match=r"test_templates.py, line \d+: .* returned an array"):
        values(lambda span: np.zeros(2))
