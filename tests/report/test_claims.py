from pathlib import Path

import numpy as np
import pytest
import yaml
from evaluate.simulation import simulate
from pydantic import ValidationError
from report.samples import make_results

from reorderlab.evaluate.scores import Scores
from reorderlab.report.bleu_tables import bleu_table
from reorderlab.report.claims import claims_table, is_decided
from reorderlab.report.pools import variance_pool
from reorderlab.report.results import Result, ScoredRuns
from reorderlab.report.settings import ClaimSettings, TableSettings

CONFIG = Path(__file__).resolve().parents[2] / "config"


def section(path, key):
    return yaml.safe_load(path.read_text(encoding="utf-8"))[key]


def test_each_claim_is_the_difference_of_two_published_rows():
    tables = [
        TableSettings(**table)
        for path in CONFIG.glob("papers/*.yaml")
        for table in section(path, "tables").values()
    ]
    published = {
        (row.system, table.metric): row.published
        for table in tables
        for row in table.rows
        if row.published
    }
    seconds = {
        r.system: r.published_columns.get("seconds")
        for t in tables
        for r in t.rows
        if "seconds" in r.published_columns
    }
    for name, fields in section(CONFIG / "claims.yaml", "claims").items():
        claim = ClaimSettings(**fields)
        if claim.metric != "work":
            expected = sum(w * published[each, claim.metric] for each, w in claim.weights.items())
        elif claim.system in seconds:
            expected = round(100 * (seconds[claim.system] / seconds[claim.baseline] - 1), 2)
        else:
            expected = None
        assert claim.published == pytest.approx(expected), name


def claim_of(system="good", **fields):
    return ClaimSettings(**{"paper": "p", "text": "", "baseline": "base"} | fields, system=system)


def table_of(claims, results):
    settings = TableSettings(title="T", kind="claims")
    return claims_table("claims", settings, {str(n): c for n, c in enumerate(claims)}, results)


def judge(*claims):
    return table_of(claims, make_results(3)).frame


def test_size_is_measured_in_the_claimed_direction():
    gain, loss = judge(claim_of(), claim_of("bad"))["difference"]
    cases = [
        ("good", gain, "consistent"),
        ("good", 2 * gain, "smaller"),
        ("good", gain / 2, "larger"),
        ("bad", 2 * loss, "smaller"),
        ("bad", loss / 2, "larger"),
        ("bad", -loss / 2, "smaller"),
        ("twin", gain, "smaller"),
    ]
    table = table_of(
        [claim_of(s, published=p) for s, p, _ in cases] + [claim_of()], make_results(3)
    )
    assert table.frame["size"].fillna("").tolist() == [size for *_, size in cases] + [""]
    assert table.frame["published_share"][:7].tolist() == pytest.approx([1, 0.5, 2, 0.5, 2, -2, 0])
    assert " 50% |" in table.markdown() and "share of published" in table.latex()


def test_size_allows_for_the_number_of_a_papers_claims():
    near = claim_of(published=judge(claim_of())["difference_high"][0] + 0.02)
    assert judge(near, claim_of(paper="other"))["size"][0] == "smaller"
    assert judge(near, *[claim_of()] * 4)["size"][0] == "consistent"


def simulated_claim(sentences, **fields):
    systems = simulate(np.random.default_rng(sentences), 1, sentences)
    results = [
        Result(name, "news", 1, Scores({}, {"bleu": ""}, runs[0], runs[0]), {}, {})
        for name, runs in zip(("base", "good"), systems, strict=True)
    ]
    return table_of([claim_of(**fields)], ScoredRuns(results)).frame.iloc[0]


@pytest.mark.parametrize("fields", [{"published": 1}, {"published": 0.2, "margin": 1.2}])
def test_the_data_needed_makes_the_interval_as_narrow_as_it_must_be(fields):
    small = simulated_claim(40, **fields)
    assert not is_decided(small) and small["data_needed"] > 2
    large = simulated_claim(round(40 * small["data_needed"]), **fields)
    assert large["adjusted_high"] - large["adjusted_low"] == pytest.approx(1, rel=0.2)
    assert is_decided(large) and large["data_needed"] is None


def test_equivalence():
    gain = judge(claim_of())["difference"][0]
    frame = judge(*(claim_of(margin=share * gain, published=0) for share in (2, 1, 0.5)))
    assert frame["verdict"].tolist() == ["reproduced", "not distinguishable", "reversed"]
    assert set(frame["size"]) == {"larger"}


def test_an_interaction_is_a_difference_of_differences():
    frame = judge(
        claim_of(),
        claim_of("bad"),
        claim_of(minus={"system": "bad", "baseline": "twin"}),
        claim_of(minus={"system": "bad", "baseline": "base"}),
        claim_of(minus={"system": "good", "baseline": "base"}),
    )
    gain, loss, *interactions = frame["difference"]
    assert interactions == pytest.approx([gain - loss, gain - loss, 0])
    assert frame["verdict"][2:].tolist() == ["reproduced", "reproduced", "not distinguishable"]


def test_work_is_compared_in_percent_and_less_is_better():
    frame = judge(*(claim_of(system, metric="work") for system in ("good", "bad", "twin")))
    assert frame["difference"].tolist() == pytest.approx([-30, 30, 0])
    assert frame["verdict"].tolist() == ["reproduced", "reversed", "not distinguishable"]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"margin": 0}, "greater than 0"),
        ({"margin": 0.1, "published": -0.2}, "outside the `margin`"),
        ({"margin": 5, "metric": "work"}, "is in BLEU"),
        ({"published": -100, "metric": "work"}, "cannot fall"),
    ],
)
def test_claims_that_cannot_be_judged_are_refused(fields, message):
    with pytest.raises(ValidationError, match=message):
        claim_of(**fields)


def test_a_comparison_is_the_same_in_a_table_and_as_a_claim():
    pool = [(name, "news") for name in ("base", "good", "bad")]
    rows = [{"system": "base"}, {"system": "good"}]
    few = make_results(3, systems=["good", "bad", "base"])
    row = bleu_table("t", TableSettings(title="T", rows=rows), few).frame.iloc[1]
    claim = table_of([claim_of()], ScoredRuns(make_results(3).all, [pool])).frame.iloc[0]
    columns = ["difference_low", "difference_high", "p_value"]
    assert row[columns].tolist() == claim[columns].tolist()


def test_a_pool_is_what_the_tables_of_a_comparison_share():
    def on(systems, test="news"):
        return [(system, test) for system in systems]

    tables = [on("abcd") + on("abcd", "web"), on("abce"), on("af")]
    report = [trial for table in tables for trial in table]
    assert variance_pool(on("ab"), "tables", tables, report) == on("abc")
    assert variance_pool(on("ab", "web"), "tables", tables, report) == on("abcd", "web")
    assert variance_pool(on("ef"), "tables", tables, report) == on("abcdef")
    assert variance_pool(on("ax"), "report", tables, report) == on("abcdefx")
