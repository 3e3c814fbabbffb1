"""Rows that are swept, that borrow weights, or that are another program's."""

from pathlib import Path

import pytest
import toy

from reorderlab.errors import UserError
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan

GRID = {"extends": "labtg", "sweep": {"swapping_window": [5, None], "annotation": ["C", "B-C-B"]}}
SCORER = "from reorderlab.features import *\nSCORERS = [{}(len)]\n"


def plan(rows=("a",), more=(), **systems):
    tables = {"t": toy.table(*rows)}
    config = {"systems": systems, "tables": tables, "report": ["t"], **dict(more)}
    toy.write_config(Path("mine.yaml"), config)
    return Plan(load_experiment([Path("mine.yaml")]))


def test_a_sweep_is_a_row_for_each_combination():
    planned = plan(["mebtg", "a"], a=GRID, b={"extends": "a", "annotation": "N-C-N"})
    rows = planned.config.tables["t"].rows
    assert [row.system for row in rows[1:]] == ["a-5-C", "a-5-B-C-B", "a-null-C", "a-null-B-C-B"]
    assert rows[1].label == "a, swapping_window = 5, annotation = C"
    systems = planned.experiment.systems
    assert systems["a-null-B-C-B"] == systems["labtg"] and systems["a-5-C"].swapping_window == 5
    assert [systems[name].annotation for name in ("b-5", "b-null")] == ["N-C-N"] * 2


def test_a_sweep_reaches_inside_an_option_and_numbers_values_that_are_no_names():
    sweep = {"tuning.kbest": [7], "language_models": [["target"], ["data/train.en"]]}
    system = plan(a={"sweep": sweep}).experiment.systems["a-7-2"]
    assert (system.tuning.kbest, system.tuning.iterations) == (7, 2)
    assert system.language_models == ["data/train.en"]


def test_borrowed_weights_are_the_lenders_artifacts_and_so_are_its_patterns():
    systems = plan(
        a={"extends": "lattice", "beam": 3, "weights_from": "b"},
        b={"extends": "lattice", "weights_from": "c"},
        c={"extends": "lattice", "tuning": {"runs": 2}},
    ).systems
    own, lender = systems["a"], systems["c"]
    assert [own.weights(run).name for run in own.runs] == [lender.weights(n).name for n in (1, 2)]
    assert own.patterns.name == lender.patterns.name
    assert own.translation("test", 2).name != lender.translation("test", 2).name


def test_scores_are_shared_by_runs_and_searches_and_follow_declared_files():
    def names(**options):
        system = plan(a={"scorers": ["own.py"], "tuning": {"runs": 2}, **options}).systems["a"]
        return {system.weights(run).arguments["order_scores"]["len"].name for run in system.runs}

    Path("own.py").write_text(SCORER.format("pair_scores") + "FILES = ['data/more.en']")
    first = names()
    assert len(first) == 1 and first == names(decoder="phrase-based", aligner="fast")
    Path("data/more.en").write_text("Changed.")
    assert first != names()


@pytest.mark.parametrize(
    ("system", "message"),
    [
        ({"sweep": {"beem": [1]}}, "line 4: systems.a.sweep.beem: unknown key. Did you mean"),
        ({"sweep": {"beam": [5, 0]}}, "systems.a.sweep.beam: it should be greater than 0"),
        ({"sweep": {"beam": 5}}, "systems.a.sweep.beam: it should be a valid list"),
        ({"sweep": {"beam": [5, 5]}}, "given twice"),
        ({"sweep": {"distortion_limit": [5]}}, "the btg decoder has no such option"),
        ({"sweep": {k: list(range(2, 99)) for k in ("beam", "max_span")}}, "limit of 1,000"),
        ({"weights_from": "a"}, "Break the circle"),
        ({"weights_from": "mebgt"}, "Did you mean 'mebtg'"),
        ({"extends": "labtg", "weights_from": "mebtg"}, "no weight for the feature 'reordering an"),
        ({"weights_from": "mebtg", "tuning": {"runs": 2}}, "is not tuned"),
        ({"outputs": {"test": "data/test.en"}, "beam": 5}, "systems.a.beam: a system with `outp"),
        ({"outputs": {"tset": "data/test.en"}}, "no test set 'tset'. Did you mean 'test'"),
        ({"outputs": {"test": ["a", "b"], "more": "c"}}, "different numbers of files"),
        ({"outputs": {"test": "gone.en"}}, "gone.en: No such file"),
        ({"scorers": ["own.py"], "decoder": "phrase-based"}, "only the BTG decoder"),
        ({"scorers": ["own.py", "./own.py"]}, "both called 'len'"),
        ({"scorers": ["own"]}, "unknown scorer 'own'"),
    ],
    ids=lambda value: "" if isinstance(value, str) else None,
)
def test_mistakes(system, message):
    Path("own.py").write_text(SCORER.format("merge_scores"))
    with pytest.raises(UserError) as caught:
        plan(a=system)
    assert message in str(caught.value)


def test_a_claim_names_one_system_of_a_sweep():
    claim = {"paper": "p", "text": "", "system": "a", "baseline": "mebtg"}
    with pytest.raises(UserError, match=r"a is a sweep\. Name one of its systems: a-5-C, "):
        plan(more={"claims": {"c": claim}}, a=GRID)
