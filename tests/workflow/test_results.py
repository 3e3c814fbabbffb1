"""What a run makes and says, on a corpus whose right translation is known."""

import json
import os
from importlib.metadata import version
from pathlib import Path

import pandas as pd
import pytest
import sacrebleu
import toy
import yaml

from reorderlab.experiment.loading import load_experiment
from study.keep import keep


@pytest.mark.parametrize("system", toy.SYSTEMS)
def test_each_kind_of_system_finds_the_english_order(finished, system):
    assert finished.translation(system) == finished.read("data/test.en")


def test_a_system_that_cannot_reorder_does_not(finished):
    outputs, references = finished.translation("monotone"), finished.read("data/test.en")
    assert len(set(outputs.splitlines()) - set(references.splitlines())) > 10


def test_published_files_can_be_rescored(finished):
    tests = finished.results / "tests"
    assert finished.read(tests / "test.source.txt") == finished.read("data/test.zh")
    references = [finished.read(tests / "test.reference1.txt").splitlines()]
    scores = pd.read_csv(finished.results / "scores.tsv", sep="\t")
    assert list(scores) == ["system", "test", "run", "metric", "score"]
    listed = scores[scores.metric == "bleu"].set_index("system").score
    table = pd.read_csv(finished.results / "tables" / "toy.tsv", sep="\t")
    assert list(table.system) == [*toy.SYSTEMS, "monotone"]
    assert set(table.test) == {"test"} and table.published.isna().all()
    for row in table.itertuples():
        bleu = sacrebleu.corpus_bleu(finished.translation(row.system).splitlines(), references)
        assert [row.bleu, listed[row.system]] == pytest.approx([bleu.score] * 2, abs=1e-3)


def test_the_other_files_of_the_contract(finished):
    assert r"\begin{tabular}" in finished.read(finished.results / "tables" / "toy.tex")
    assert "</html>" in finished.read(finished.results / "report.html")
    assert json.loads(finished.read(finished.results / "format.json"))["format"] == 1


def test_a_table_is_printed_in_any_locale(lab):
    config = toy.experiment()
    config["tables"]["small"]["title"] = "语序"
    lab.configure(config)
    latin = os.environ | {"PYTHONIOENCODING": "latin-1"}
    assert "small: 语序" in lab.cold().run("results/toy/tables/small.md", env=latin).stdout


def test_the_terminal_shows_progress_warnings_and_tables_and_no_more(finished):
    for name in ("answer.txt", "tables/toy.md"):
        assert finished.read(finished.results / name) in finished.stdout
    assert "small: Toy" not in finished.stdout and "results/toy/report.html" in finished.stdout
    lines, jobs = finished.stderr.splitlines(), finished.ran.total()
    assert f" {jobs}/{jobs} " in lines[-1] and "weights [labtg run1]" in finished.stderr
    warnings = [line for line in lines if line.startswith("reorderlab: warning: ")]
    assert sum("fallback discounts" in line for line in warnings) == 1
    assert len(lines) == len(set(lines)) == jobs + len(warnings)


def test_plain_snakemake_finds_nothing_left_to_do(lab):
    assert "Nothing to be done" in lab.snakemake()


def test_one_table_takes_only_what_it_needs_and_one_core_gives_the_same_bytes(new_lab, finished):
    lab = new_lab().run("results/toy/tables/small.md", cores=1)
    assert [lab.ran[s] for s in ("weights", "phrase_table", "table", "report")] == [1, 1, 1, 0]
    assert "small: Toy" in lab.stdout and "toy: Toy" not in lab.stdout
    others = [f"results/toy/systems/{system}/test.run1.txt" for system in toy.SYSTEMS]
    assert lab.run(*others, cores=1).files().items() <= finished.files().items()


def test_a_users_alignments_language_models_and_template(new_lab, reorderlab):
    lab, config = new_lab(), toy.experiment()
    reorderlab("lm", "--order", 3, "data/train.tok.en", "my lm.arpa", cwd=lab.folder)
    (lab.folder / "my tags.py").write_text(toy.TEMPLATE)
    own = {"source": "data/train.tok.zh", "target": "data/train.tok.en"}
    config["corpus"]["train"] |= own | {"alignment": "data/train.links"}
    config["corpus"]["monolingual"] = "data/train.tok.en"
    config["systems"]["own"] = {
        "language_models": ["monolingual", "my lm.arpa"],
        "reordering_models": {"tags": ["my tags.py"]},
    }
    lab.configure(config | {"tables": {"own": toy.table("own")}, "report": ["own"]})
    lab.run("results/toy/systems/own/test.run1.txt", "results/toy/systems/own/weights.run1.json")
    assert lab.translation("own") == lab.read("data/test.en")
    assert (lab.ran["direction"], lab.ran["given_links"]) == (0, 1)
    weights = json.loads(lab.read(lab.results / "systems/own/weights.run1.json"))["weights"]
    assert {"lm monolingual", "lm file 2", "reordering tags"} < set(weights)

    assert "Python code" in reorderlab("export", "own", "out", cwd=lab.folder).stderr
    (lab.folder / "my tags.py").unlink()
    translated = reorderlab("translate", lab.folder / "out", stdin=lab.read("data/test.trees"))
    assert translated.stdout == lab.translation("own")


def test_a_comparison_has_one_interval_and_a_table_needs_no_other_system(lab):
    config, (first, second, third, *_) = toy.experiment(), toy.SYSTEMS
    config["tuning"] = config.get("tuning", {}) | {"runs": 2, "resample_dev": True}
    config["tables"] = {
        "pair": toy.table("monotone", first) | {"columns": ["work", "length_ratio", "tau"]},
        "more": toy.table("monotone", first, second, third),
    }
    claim = {"paper": "mine", "text": "", "system": first, "baseline": "monotone"}
    config["claims"] = {"better": claim, "faster": claim | {"metric": "work"}}
    lab.configure(config | {"report": ["pair", "claims"]})
    lab.run("results/toy/tables/pair.tsv", "results/toy/tables/claims.tsv")
    assert lab.ran["weights"] <= 4

    pair, claims = (
        pd.read_csv(lab.results / "tables" / f"{name}.tsv", sep="\t") for name in ("pair", "claims")
    )
    better, faster = (claims.set_index("claim").loc[name] for name in ("better", "faster"))
    columns = ["difference_low", "difference_high", "p_value"]
    assert better[columns].tolist() == pair.iloc[1][columns].tolist()
    assert faster.difference == pytest.approx(100 * (pair.work[1] / pair.work[0] - 1), rel=0.05)
    assert pair.length_ratio[1] == pytest.approx(1, abs=0.02) and pair.tau_difference[1] > 0


def test_the_study_keeps_what_is_needed_to_check_a_table(finished, monkeypatch, tmp_path):
    monkeypatch.chdir(finished.folder)
    keep(load_experiment(), kept := tmp_path / "kept")
    for name in ("tables/toy.tsv", "tables/small.tsv", "scores.tsv"):
        assert (kept / Path(name).name).read_bytes() == (finished.results / name).read_bytes()
    assert yaml.safe_load((kept / "config.yaml").read_bytes())["systems"]["labtg"]["beam"] == 10
    assert f"\nnumpy\t{version('numpy')}\n" in (kept / "versions.tsv").read_text()
    sets = pd.read_csv(kept / "corpus.tsv", sep="\t", index_col="set")
    assert sets.sentences["test"] == len(finished.read("data/test.zh").splitlines())
