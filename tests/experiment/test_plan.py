"""An artifact's name changes exactly when something that it depends on does."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import toy

from reorderlab.experiment.artifacts import closure
from reorderlab.experiment.config import HOME, OWN_CONFIG
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.syntax.settings import STANZA_VERSION

TESTING = {"translation", "metrics"}
TUNING = {"weights", *TESTING}
MODELS = {"phrase_table", "reordering_model", *TUNING}
ALIGNING = {"direction", "links", *MODELS}


def artifacts(system=None, **overrides):
    options = {"extends": "labtg", **(system or {})}
    plan = Plan(load_experiment(overrides={"systems": {"a": options}, **overrides}))
    return set(closure([plan.systems["a"].metrics("test", 1)]))


def stages(paths):
    return {path.parent.name for path in paths}


@pytest.mark.parametrize(
    ("change", "remade"),
    [
        ({"swapping_window": 5}, TUNING),
        ({"beam": 11}, TUNING),
        ({"tuning": {"method": "pro"}}, TUNING),
        ({"tuning": {"runs": 3}}, set()),
        ({"word_classes": 10}, set()),
        ({"lm_order": 3}, {"language_model", *TUNING}),
        ({"prior_variance": 2}, {"reordering_model", *TUNING}),
        ({"max_phrase_length": 5}, {"phrase_table", *TUNING}),
        ({"annotation": "C"}, MODELS),
        ({"sentence_tags": True}, MODELS),
        ({"symmetrization": "union"}, {"links", *MODELS}),
        ({"aligner": "fast"}, ALIGNING),
        ({"alignment_seed": 0}, ALIGNING),
        ({"alignment_seed": 1}, set()),
        ({"annotated_phrases": "smoothed"}, {"phrase_table", *TUNING}),
        ({"casing": "lowercase"}, {"target_side", "pairs", "language_model", *ALIGNING}),
    ],
    ids=lambda value: "" if isinstance(value, set) else str(value),
)
def test_an_option_remakes_what_reads_it(change, remade):
    assert stages(artifacts(change) - artifacts()) == remade


@pytest.mark.parametrize(
    ("change", "remade"),
    [
        ({"name": "other"}, set()),
        ({"memory_mb": 100}, set()),
        ({"seed": 2}, ALIGNING),
        ({"metrics": {"metrics": ["ter"]}}, {"metrics"}),
    ],
    ids=lambda value: "" if isinstance(value, set) else str(value),
)
def test_so_does_a_setting_of_the_experiment(change, remade):
    assert stages(artifacts(**change) - artifacts()) == remade


@pytest.mark.parametrize(
    ("file", "remade"),
    [
        ("data/test.trees", {"trees", *TESTING}),
        ("data/dev.trees", {"trees", *TUNING}),
        ("own.py", {"reordering_model", *TUNING}),
        ("own.arpa", {"given_language_model", *TUNING}),
    ],
)
def test_so_do_the_bytes_of_a_file(file, remade):
    Path("own.py").write_text(toy.TEMPLATE)
    Path("own.arpa").write_text("only hashed")
    system = {"reordering_models": {"own": ["own.py"]}, "language_models": ["own.arpa"]}
    before = artifacts(system)
    with Path(file).open("a") as stream:
        stream.write("\n")
    assert stages(artifacts(system) - before) - {"evaluation_text"} == remade


def test_names_do_not_depend_on_the_process():
    OWN_CONFIG.unlink()
    script = (
        "from reorderlab.experiment.loading import load_experiment\n"
        "from reorderlab.experiment.plan.experiment import Plan\n"
        "print(sorted(Plan(load_experiment()).artifacts))"
    )
    names = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": s}
        )
        for s in "12"
    }
    assert len(names) == 1


def test_claims_about_a_second_domain_are_judged_whatever_its_name():
    OWN_CONFIG.unlink()
    experiment = load_experiment([HOME / "config/corpora/lctt.yaml", HOME / "config/study.yaml"])
    judged = Plan(experiment).tables["claims"].arguments["claims"]
    assert judged.keys() == experiment.config.claims.keys()
    assert judged["labtg-over-mebtg"].test == "test"
    assert judged["other-filter-helps"].test == "wmt22"


def test_stanzas_version_names_its_trees_and_download_and_a_gpu_is_asked_for():
    def trees(**parser):
        systems = {"a": {"parser": {"backend": "stanza", **parser}}}
        return Plan(load_experiment(overrides={"systems": systems})).systems["a"].dev_trees

    usual, same, older = trees(), trees(version=STANZA_VERSION), trees(version="1.9.0")
    assert usual.name == same.name != older.name
    assert [each.downloads[0].arguments["version"] for each in (usual, older)] == [
        STANZA_VERSION,
        "1.9.0",
    ]
    assert trees(gpu=True).recipe.gpu and not usual.recipe.gpu


def test_a_share_of_the_pairs_can_have_the_language_model_of_all():
    def language_models(system):
        return {path for path in artifacts(system) if path.parent.name == "language_model"}

    half = {"training_share": 0.5}
    assert language_models(half | {"language_models": ["whole-target"]}) == language_models({})
    assert language_models(half) != language_models({})
