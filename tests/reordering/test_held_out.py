"""Models and the table of orientation, on a language whose inversions have a known cause."""

import random
import subprocess
import sys

import numpy as np
import pytest
from random_models import bitext_of, random_treebank

from reorderlab import features as f
from reorderlab import store
from reorderlab.align.pairs import Pairs
from reorderlab.align.tags import tag_bitext
from reorderlab.experiment.artifacts import Recipe
from reorderlab.experiment.config import HOME
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.experiment.stages import version_of
from reorderlab.reordering.examples import extract_examples
from reorderlab.reordering.feature_sets import FEATURE_SETS
from reorderlab.reordering.held_out import hold_out, judge
from reorderlab.reordering.model import Definition, MaxEnt
from reorderlab.reordering.training import compute_features, train
from reorderlab.reordering.vectors import count_vectors
from reorderlab.report.model_tables import orientation
from reorderlab.report.settings import TableSettings

WORDS = FEATURE_SETS["last-words"]
LENGTH = f.source_span(lambda span: len(span.words))
LENGTHS = [f.Template(f.left.span(LENGTH), f.right.span(LENGTH))]


def corpus(count, seed):
    """Words keep their order, but a phrase that ends in 的 mostly follows the phrase after it."""
    rng, pairs = random.Random(seed), []
    for _ in range(count):
        before, owner, owned, after = (
            rng.choices("abcdefgh", k=rng.randint(2, 4)) for _ in range(4)
        )
        source = [*before, *owner, "的", *owned, *after]
        order = list(range(len(source)))
        if rng.random() < 0.8:
            begin, split = len(before), len(before) + len(owner) + 1
            end = split + len(owned)
            order[begin:end] = order[split:end] + order[begin:split]
        links = sorted((i, j) for j, i in enumerate(order))
        pairs.append((source, [source[i].upper() for i in order], links))
    return bitext_of(pairs), random_treebank(rng, [pair[0] for pair in pairs])


TRAIN, TEST = corpus(600, 0), corpus(300, 1)


def trained(templates, selection, limit=10**9, tagged=False):
    bitext, definition = tag_bitext(TRAIN[0]) if tagged else TRAIN[0], Definition([], tagged=tagged)
    binder = definition.binder(templates, bitext.target.vocabulary)
    vectors, _ = count_vectors(bitext, TRAIN[1], selection, binder, limit, 0)
    return MaxEnt(definition, templates, train(vectors, 1))


def table(*sums):
    settings = TableSettings(title="", kind="orientation", rows=[{"system": "s"}] * len(sums))
    return orientation("t", settings, [{"m": {"features": 1, "sentences": s}} for s in sums])


def rows_of(*models):
    return table(*(judge(model, *TEST) for model in models)).frame.to_dict("records")


@pytest.mark.parametrize("limit", [10**9, 2000])
def test_a_model_of_all_examples_is_calibrated(limit):
    model, majority = rows_of(trained(WORDS, "all", limit))
    assert majority["inversions"] < 1
    assert model["inversions"] == pytest.approx(majority["inversions"], rel=0.15)
    assert model["log_loss_high"] < majority["log_loss_low"]


def test_block_lengths_win_only_on_the_examples_that_leak_the_answer():
    models = trained(WORDS, "extremes"), trained(LENGTHS, "extremes")
    leaky, errors = extract_examples(TEST[0], "extremes"), []
    for model in models:
        features = compute_features(leaky, *TEST, model.definition, model.templates)
        errors.append(np.sum((model.weights.of(features).sum(axis=1) > 0) != leaky["inverted"]))
    assert errors[1] < errors[0] / 2

    words, lengths, _ = rows_of(*models)
    assert lengths["accuracy_difference_high"] < 0
    assert lengths["log_loss_low"] > words["log_loss_high"]


def test_the_figures_equal_those_of_the_merges_one_by_one():
    model, merges = trained(WORDS, "extremes"), extract_examples(TEST[0], "all")
    odds = np.exp(model.weights.of(compute_features(merges, *TEST, model.definition, WORDS)).sum(1))
    chances, truth = odds / (1 + odds), merges["inverted"] == 1
    expected = {
        "accuracy": 100 * np.mean((chances > 0.5) == truth),
        "log_loss": -np.log(np.where(truth, chances, 1 - chances)).mean(),
        "precision": 100 * truth[chances > 0.5].mean(),
        "recall": 100 * (chances > 0.5)[truth].mean(),
        "inversions": 100 * chances.mean(),
    }
    row, majority = rows_of(model)
    assert {name: row[name] for name in expected} == pytest.approx(expected, rel=1e-4)
    assert majority["accuracy"] == pytest.approx(100 - 100 * truth.mean())


def test_a_model_with_sentence_tags_meets_the_same_merges():
    plain, tagged = (judge(trained(WORDS, "all", tagged=each), *TEST) for each in (False, True))
    assert (plain["merges"], plain["inverted"]) == (tagged["merges"], tagged["inverted"])
    row, majority = table(tagged).frame.to_dict("records")
    assert row["log_loss"] < majority["log_loss"]


def test_intervals_count_sentences_and_pair_the_models():
    # A sentence's 50 merges are all right or all wrong, so there are 400 trials, and not 20,000.
    def sums(wrong):
        errors, none = [50] * wrong + [0] * (400 - wrong), [0] * 400
        same = {"merges": [50] * 400, "inverted": none, "found": none}
        return same | {"predicted": errors, "expected": errors, "loss": errors}

    first, second, _ = table(sums(200), sums(208)).frame.to_dict("records")
    assert [first["accuracy_low"], first["accuracy_high"]] == pytest.approx([45.1, 54.9], abs=0.6)
    assert second["accuracy_difference"] == pytest.approx(-2)
    assert -4 < second["accuracy_difference_low"] < second["accuracy_difference_high"] < 0
    assert second["log_loss_difference"] == pytest.approx(0.02)
    assert 0 < second["log_loss_difference_low"] < second["log_loss_difference_high"] < 0.04


def test_too_few_sentences_give_a_table_without_figures():
    none = hold_out(9, 0)
    found = table(judge(trained(WORDS, "all"), TEST[0].take(none), TEST[1].take(none)))
    assert found.frame["accuracy"].isna().all() and "Too few" in found.markdown()


def test_the_job_never_trains_on_the_lines_that_it_tests(tmp_path):
    # No word comes twice, so only a model that saw a sentence can have an opinion on it.
    pairs = [([f"a{n}", f"b{n}"], [f"x{n}", f"y{n}"], [(0, 1), (1, 0)]) for n in range(200)]
    bitext, treebank = bitext_of(pairs), random_treebank(random.Random(0), [p[0] for p in pairs])
    # The system has only some of the first row's pairs, so their row numbers differ.
    for name, lines in {"first": np.arange(200), "own": np.arange(1, 200, 2)}.items():
        part = bitext.take(lines)
        store.save(tmp_path / name / "pairs", Pairs(treebank.take(lines), part.target, lines))
        store.save(tmp_path / name / "links", part.links)
    own, first = (
        {k: str(tmp_path / name / k) for k in ("pairs", "links")} for name in ("own", "first")
    )
    source = own | {"tagged": False, "selection": "all", "share": 1, "ranking": None}
    training = {
        "examples": source | {"directions": []},
        "feature_sets": ["last-words"],
        "settings": {"max_examples": 1000},
        "seed": 0,
        "scheme": None,
        "classes": None,
    }
    arguments, artifact = {"training": training, **first}, tmp_path / "made"
    Recipe(stage="orientation", version=version_of("orientation"), arguments=arguments).write(
        artifact
    )
    subprocess.run([sys.executable, HOME / "workflow/scripts/orientation.py", artifact], check=True)
    figures = store.read_json(artifact / store.STATISTICS)
    assert figures["sentences"]["expected"] == [0.5] * 20
    assert figures["features"] == 4 * (100 - np.sum(hold_out(200, 0) % 2))


def test_each_row_is_trained_as_its_system_and_tested_on_the_first_rows_links():
    systems = Plan(load_experiment()).systems
    first = systems["mebtg"]
    for name in ("labtg", "wc-lc", "shared-all"):
        for model, expected in systems[name].reordering_models.items():
            artifact = systems[name].orientation(model, first)
            tested = artifact.arguments["links"].path
            assert tested == first.links.path
            assert {each.path for each in artifact.inputs} == {tested} | {
                each.path for each in expected.inputs
            }
            selections = (
                a.arguments["training"]["examples"]["selection"] for a in (artifact, expected)
            )
            assert len(set(selections)) == 1
