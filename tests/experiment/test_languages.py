"""What the languages and the parser `none` change in a plan."""

import pytest
import toy

from reorderlab.errors import UserError
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan


def experiment(languages, **overrides):
    corpus = toy.experiment()["corpus"] | {"languages": languages}
    return load_experiment(overrides={"corpus": corpus, **overrides})


def test_the_papers_figures_and_claims_are_for_their_languages_alone():
    own = {"title": "Mine", "rows": [{"system": "mebtg", "published": 20}]}
    papers, other = (
        experiment([code, "en"], report="all", tables={"own": own}) for code in ("zh", "ja")
    )
    assert papers.config.claims and not other.config.claims
    assert set(papers.reported) - set(other.reported) == {"claims"}
    printed = {
        name: t.model_dump_json(exclude_defaults=True) for name, t in other.config.tables.items()
    }
    assert [name for name, text in printed.items() if "publish" in text or "paper's" in text] == [
        "own"
    ]


def test_the_filter_has_the_languages_tags():
    tags = [
        experiment([c, "en"]).systems["filtered-6"].lattices.functional_tags for c in ("zh", "ja")
    ]
    assert tags[0] == ("BA", "DEC", "DEG", "DER", "DEV", "LB", "P", "SB") and "WO" in tags[1]


@pytest.mark.parametrize(
    "options",
    [
        {"annotated_phrases": True},
        {"inversion": "constituents"},
        {"reordering_models": {"tags": ["first-classes"]}},
        {"reordering_models": {"own": ["own.py"]}},
        {"lattices": {}, "decoder": "phrase-based"},
    ],
)
def test_without_a_parser_an_option_that_needs_trees_is_refused(folder, options):
    (folder / "own.py").write_text(toy.TEMPLATE)
    systems, tables = {"a": options | {"parser": "none"}}, {"own": toy.table("a")}
    with pytest.raises(UserError, match=f"{next(iter(options))}.*needs parse trees"):
        Plan(experiment(["zh", "en"], systems=systems, tables=tables, report="all"))


def test_without_a_parser_all_means_the_shipped_tables_that_need_none(folder):
    toy.write_config(folder / "config" / "config.yaml", {})
    found = experiment(["de", "en"], defaults={"parser": "none"})
    assert "refinements-3" in Plan(found).tables and "labtg-2" not in found.reported
