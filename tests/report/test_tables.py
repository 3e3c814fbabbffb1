import csv
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from markdown_it import MarkdownIt
from pydantic import ValidationError
from report.samples import make_results

from reorderlab.errors import UserError
from reorderlab.evaluate import resampling
from reorderlab.evaluate.bleu import bleu
from reorderlab.experiment.kinds import check_table
from reorderlab.report.bleu_tables import bleu_table, lengths_table, tuners_table
from reorderlab.report.claims import claims_table
from reorderlab.report.learning import learning_curves
from reorderlab.report.plots import plot_learning_curves
from reorderlab.report.results import ScoredRuns, scores_frame
from reorderlab.report.settings import ClaimSettings, TableSettings
from reorderlab.report.table import Table, write_tsv

AWKWARD = '[a]*"b" | <script>x</script> & &amp; 50% $_c_ #1 {d} ~^\\input `e` [f](g)\th\ni'


def read_tsv(folder):
    with (folder / "table.tsv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_a_bleu_table_keeps_the_contract(tmp_path):
    rows = [
        {"system": "base", "label": "Base", "published": 24.98, "published_columns": {"nist": 6.4}},
        {"system": "good", "published": 26.67},
        {"system": "twin"},
        {"system": "bad", "baseline": "good", "published": 20},
    ]
    settings = TableSettings(title="T", columns=["nist", "seconds", "features"], rows=rows)
    results = make_results(3, ["news", "web"])
    bleu_table("t", settings, results).write(tmp_path)
    base, good, twin, bad, *web = read_tsv(tmp_path)

    assert [(r["system"], r["test"]) for r in web] == [(r["system"], "web") for r in rows]
    scores = [result.scores.values["bleu"] for result in results.all[:3]]
    assert float(base["bleu"]) == pytest.approx(np.mean(scores), abs=1e-4)
    assert float(base["spread"]) == pytest.approx(np.std(scores, ddof=1), abs=1e-4)
    assert (base["published"], twin["published"], base["difference"]) == ("24.98", "", "")
    assert (base["nist"], base["published_nist"], good["published_nist"]) == ("7", "6.4", "")
    assert (good["published_difference"], bad["published_difference"]) == ("1.69", "-6.67")
    assert float(bad["difference"]) == pytest.approx(
        float(bad["bleu"]) - float(good["bleu"]), abs=1e-3
    )
    assert (twin["difference"], twin["p_value"]) == ("0", "1")
    assert float(good["p_value"]) < float(good["p_holm"]) < 0.05
    text = (tmp_path / "table.md").read_text()
    for expected in ["| Base ", " 20.00 |", "+1.69", "171,000", "0.0042", "case:mixed|tok:13a"]:
        assert expected in text


def test_the_metric_chooses_the_statistics():
    results = make_results(1, systems=["base"])
    settings = TableSettings(title="T", metric="bleu-lc", rows=[{"system": "base"}])
    table = bleu_table("t", settings, results)
    assert table.frame["bleu"][0] == pytest.approx(bleu(results.all[0].scores.lowercased.sum(0)))
    assert "tuning noise was not measured" in table.markdown()


def test_length_ratio_work_and_tau():
    rows = [{"system": "base"}, {"system": "good"}]
    settings = TableSettings(title="T", columns=["length_ratio", "work", "tau"], rows=rows)
    results = make_results(1)
    lengths = results.all[0].scores.cased[:, 0]
    results.all[0].scores.cased[:, 1] = 2 * lengths
    base, good = bleu_table("t", settings, results).frame.to_dict("records")
    assert (base["length_ratio"], good["length_ratio"]) == (0.5, 1)
    assert base["work"] == pytest.approx(100 * lengths.mean())
    taus = np.arange(60) / 100
    reach = 2 * taus.std(ddof=1) / 60**0.5
    assert base["tau"] == pytest.approx(taus.mean())
    assert base["tau_high"] - base["tau_low"] == pytest.approx(2 * reach, rel=0.1)
    assert [good[f"tau_difference{end}"] for end in ("", "_low", "_high")] == pytest.approx(
        [0.1] * 3
    )


def test_tables_resample_documents_and_say_so():
    settings = TableSettings(title="T", rows=[{"system": "base"}, {"system": "good"}])
    grouped = [replace(result, documents=np.arange(60) // 20) for result in make_results(1).all]
    table = bleu_table("t", settings, ScoredRuns(grouped))
    assert table.frame["p_value"][1] == pytest.approx(2 / 2**3, abs=0.02)
    assert "The 3 documents of news are resampled whole." in table.notes


def test_a_missing_result_is_named():
    settings = TableSettings(title="T", tests=["web"], rows=[{"system": "base"}])
    with pytest.raises(UserError, match=r"'base' .* 'web'"):
        bleu_table("t", settings, make_results(1))


@pytest.mark.parametrize(("runs", "noise"), [(1, "not measured"), (3, "counted")])
def test_verdicts(runs, noise):
    cases = {
        "a": ("good", 1.0, "reproduced"),
        "b": ("bad", 1.0, "reversed"),
        "c": ("bad", -1.0, "reproduced"),
        "d": ("good", None, "reproduced"),
        "e": ("twin", 1.0, "not distinguishable"),
    }
    claims = {
        name: ClaimSettings(
            paper="x" if name > "c" else "y", text="", system=s, baseline="base", published=p
        )
        for name, (s, p, _) in cases.items()
    }
    settings = TableSettings(title="T", kind="claims")
    frame = claims_table("claims", settings, claims, make_results(runs)).frame
    assert frame["verdict"].tolist() == [verdict for _, _, verdict in cases.values()]
    assert frame["detectable"].notna().tolist() == [False] * 4 + [True]
    assert set(frame["tuning_noise"]) == {noise}
    assert frame["p_holm"][3] == pytest.approx(2 * frame["p_value"][3])


def test_no_claims_make_an_empty_table(tmp_path):
    claims_table("claims", TableSettings(title="T", kind="claims"), {}, ScoredRuns([])).write(
        tmp_path
    )
    assert read_tsv(tmp_path) == []
    assert "No claim" in Table.read(tmp_path).markdown()


def test_tuners_show_their_range_and_check_the_test(monkeypatch):
    monkeypatch.setattr(resampling, "RESAMPLES", 50)
    results = make_results(6, systems=["base"])
    settings = TableSettings(title="T", kind="tuners", rows=[{"system": "base"}])
    (row,) = tuners_table("tuners", settings, results).frame.to_dict("records")
    scores = [result.scores.values["bleu"] for result in results.all]
    assert (row["worst"], row["best"]) == (min(scores), max(scores))
    assert row["false alarms %, whole test"] <= row["false alarms %, randomisation"]


def test_scores_leave_out_timing():
    frame = scores_frame(make_results(2, systems=["base"]).all)
    assert list(frame) == ["system", "test", "run", "metric", "score"]
    assert frame["metric"].tolist() == ["bleu", "nist", "tau"] * 2


def test_lengths_split_the_test_set():
    results = make_results(1, systems=["base"])
    table = lengths_table("lengths", results, {"news": np.repeat([5, 25], 30)})
    assert table.frame["21-30"][0] == pytest.approx(bleu(results.all[0].scores.cased[30:].sum(0)))
    assert table.notes[0] == "Sentences of news: 30 of 1-10 words, 30 of 21-30 words."


@pytest.fixture
def awkward():
    frame = pd.DataFrame({"name": [AWKWARD, "b"], AWKWARD: [-1.5, None], "n": [1, 4550000]})
    return Table("a_b", AWKWARD, frame, [AWKWARD, "# no heading", "1. no list"])


def test_text_stays_text_in_tsv_and_markdown(awkward, tmp_path):
    awkward.write(tmp_path)
    flat = " ".join(AWKWARD.split())
    assert read_tsv(tmp_path) == [
        {"name": flat, flat: "-1.5", "n": "1"},
        {"name": "b", flat: "", "n": "4550000"},
    ]
    tokens = MarkdownIt("js-default", {"html": True}).parse((tmp_path / "table.md").read_text())
    pieces = [piece for token in tokens for piece in token.children or []]
    assert {piece.type for piece in pieces} == {"text"}
    texts = [piece.content for piece in pieces]
    assert texts[0] == f"a_b: {flat}"
    assert texts[4:] == [flat, "-1.50", "1", "b", "4,550,000", flat, "# no heading", "1. no list"]
    assert Table.read(tmp_path).markdown() == awkward.markdown()


def test_counts_and_means_share_a_column_of_statistics():
    frame = pd.DataFrame({"statistic": list("abcd"), "value": [1.23e-4, 52, 1.1351, 4.55e6]})
    assert Table("t", "T", frame).columns()[1].cells == ["0.00012", "52", "1.14", "4,550,000"]


def test_chinese_cells_line_up_on_a_terminal():
    lines = Table("t", "T", pd.DataFrame({"word": ["在约旦", "in"]})).markdown().splitlines()
    assert lines[2:] == ["| word   |", "| ------ |", "| 在约旦 |", "| in     |"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not on the PATH")
def test_latex_compiles(awkward, tmp_path):
    awkward.write(tmp_path)
    document = r"\documentclass{article}\usepackage{booktabs}\begin{document}\input{table}"
    (tmp_path / "paper.tex").write_text(document + r"\end{document}")
    command = ["pdflatex", "-interaction=nonstopmode", "paper"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_latex_escapes_commands(awkward):
    assert r"50\% \$\_c\_ \#1 \{d\} \textasciitilde{}\textasciicircum{}\textb" in awkward.latex()


def test_an_output_that_is_given_twice_is_one_run():
    once = [replace(result, given=True) for result in make_results(1).all]
    twice = [*once, *(replace(result, run=2) for result in once)]
    settings = TableSettings(title="T", rows=[{"system": "base"}, {"system": "good"}])
    tables = [bleu_table("t", settings, ScoredRuns(results)).tsv() for results in (once, twice)]
    assert tables[0] == tables[1]


def test_settings_refuse_what_cannot_be_shown():
    with pytest.raises(UserError, match="needs rows"):
        check_table("t", TableSettings(title="T"))
    with pytest.raises(ValidationError, match="cannot be 0"):
        ClaimSettings(paper="p", text="", system="a", baseline="b", published=0)


def test_rows_that_differ_only_in_their_share_make_a_learning_curve(tmp_path):
    rows = [{"system": "good", "label": "_All"}, {"system": "bad"}, {"system": "base"}]
    table = bleu_table("t", TableSettings(title="T", rows=rows), make_results(1, ["news", "web"]))
    options = {
        "good": {"beam": 9},
        "bad": {"training_share": 0.1, "beam": 9},
        "base": {"training_share": 0.5},
    }
    curves = learning_curves(table, options)
    assert curves == {"_All": {0.1: table.frame["bleu"][1], 1: table.frame["bleu"][0]}}
    svg = plot_learning_curves("t", curves, tmp_path).read_text()
    assert ">_All<" in svg and ">10%<" in svg


def test_a_spreadsheet_finds_no_formula_in_the_tsv(tmp_path):
    kept, marked = ["+ SL", "+ BNL + HWT", "-", "a=b"], ["=1+1", "@a", "+1+1", "-cmd|'x'!A0"]
    write_tsv(pd.DataFrame({"label": kept + marked, "bleu": -1.5}), tmp_path / "t")
    cells = (tmp_path / "t").read_text().splitlines()[1:]
    assert cells == [f"{text}\t-1.5" for text in (*kept, *(f"'{each}" for each in marked))]
