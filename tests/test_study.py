"""The study's files agree with each other, with its configuration, and with the pages."""

import pandas as pd
import pytest
import yaml

from reorderlab.experiment.plan.contents import Contents
from study.findings import Findings
from study.keep import configuration
from study.pages import pages
from study.parts import PAPERS, PARTS, Part


def test_the_pages_are_those_that_the_files_give():
    for path, text in pages().items():
        assert path.read_text(encoding="utf-8") == text, "run `make generated`"


def test_a_sentence_cannot_outlive_its_finding():
    study = Findings.read()
    table = "laws/methods/methods"
    assert study.compared(table, "monotone", "below").difference < 0
    study.tables[table]["p_holm"] = 0.06
    with pytest.raises(ValueError, match="monotone is unclear"):
        study.compared(table, "monotone", "below")


def test_a_further_figure_is_judged_by_its_interval():
    study, table = Findings.read(), "laws/methods/methods"
    assert study.figure(table, "tau", "above", system="ceiling").difference_low > 0
    with pytest.raises(ValueError, match="is above; the page says unclear"):
        study.figure(table, "tau", "unclear", system="ceiling")


def test_a_gain_that_was_found_has_no_ceiling():
    with pytest.raises(ValueError, match="labtg-over-phrase-based is reproduced"):
        Findings.read().ceiling("labtg-over-mebtg", "labtg-over-phrase-based")


def test_the_papers_parts_hold_every_table_and_claim_once():
    experiments = [Part("laws", paper).experiment() for paper in PAPERS]
    config = experiments[0].config
    tables = [name for each in experiments for name in each.reported if name != "claims"]
    assert sorted(tables) == sorted(name for name, table in config.tables.items() if table.paper)
    claims = [name for each in experiments for name in Contents(each).claims]
    assert sorted(claims) == sorted(config.claims)


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.name)
def test_the_files_were_made_with_todays_configuration(part):
    kept = yaml.safe_load((part.folder / "config.yaml").read_bytes())
    assert kept == configuration(part.experiment()), f"run `python -m study {part.name}`"


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.name)
def test_the_tables_follow_from_the_runs_scores(part):
    experiment = part.experiment()
    scores = pd.read_csv(part.folder / "scores.tsv", sep="\t")
    runs = scores.groupby(["system", "test", "metric"]).score
    means, spreads = runs.mean(), runs.std()
    assert set(runs.size()) == {3}
    for name in experiment.reported:
        settings = experiment.config.tables[name]
        for row in pd.read_csv(part.folder / f"{name}.tsv", sep="\t").itertuples():
            if settings.kind == "bleu":
                key = row.system, row.test, settings.metric
                assert (row.bleu, row.spread) == pytest.approx((means[key], spreads[key]), abs=1e-3)
                if pd.notna(row.baseline):
                    gain = means[key] - means[row.baseline, *key[1:]]
                    assert row.difference == pytest.approx(gain, abs=1e-3)
            elif settings.kind == "claims" and row.metric != "work":
                terms = experiment.config.claims[row.claim].weights.items()
                gain = sum(sign * means[system, row.test, row.metric] for system, sign in terms)
                assert row.difference == pytest.approx(gain, abs=1e-3)
