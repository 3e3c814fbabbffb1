"""The rows that explain, and the word order of another program's translations."""

import json
import re

import numpy as np
import pandas as pd
import pytest
import sacrebleu
import toy

SYSTEMS = {
    "ceiling": {"extends": "mebtg", "reordering_models": {}, "scorers": ["oracle"]},
    "distance": {"extends": "mebtg", "scorers": ["distance"], "tuning": {"iterations": 1}},
    "pre": {"extends": "monotone", "preorder": ["voted.py"]},
    "no-syntax": {"extends": "labtg", "tree_control": "random"},
    "strongest": {
        "extends": "phrase-based",
        "lexicalized_reordering": "hierarchical",
        "operation_sequence": True,
    },
    "glossed": {"outputs": {"test": "glossed.en"}},
}


def run_controls(lab):
    (lab.folder / "voted.py").write_text(toy.SCORERS.replace("[voted, undecided]", "[voted]"))
    sentences = (line.split() for line in lab.read("data/test.tok.zh").splitlines())
    glossed = (" ".join(map(toy.WORDS.get, words[:-1])) + ".\n" for words in sentences)
    (lab.folder / "glossed.en").write_text("".join(glossed))
    config = toy.experiment()
    config["systems"] |= SYSTEMS
    config["tables"] |= {
        "rows": toy.table("monotone", *list(SYSTEMS)[:-1]) | {"columns": ["tau"]},
        "far": toy.table("glossed", "mebtg") | {"kind": "swaps"},
        "halves": toy.table("monotone", "mebtg") | {"kind": "familiarity"},
    }
    lab.configure(config | {"report": ["rows", "far", "halves"]})
    return lab.run("all", "results/toy/systems/pre/test.run1.derivations.jsonl")


@pytest.fixture(scope="module")
def controlled(continued):
    return continued(run_controls)


def table(lab, name):
    return pd.read_csv(lab.results / "tables" / f"{name}.tsv", sep="\t")


def test_the_oracle_and_preordering_find_the_order_that_their_systems_cannot(controlled):
    rows = table(controlled, "rows").set_index("system")
    assert rows.label["ceiling"] == "ceiling (ceiling)" and rows.tau["monotone"] < 0.7
    assert rows.bleu["ceiling"] > 90 and rows.tau["ceiling"] > rows.tau["monotone"] + 0.2
    assert rows.bleu["pre"] > 90 and rows.tau["pre"] > rows.tau["monotone"] + 0.2


def test_mosess_strongest_models_translate_and_are_exported_both_ways(controlled, reorderlab):
    folder, wanted = controlled.folder, controlled.read("data/test.tok.en")
    assert table(controlled, "rows").set_index("system").bleu["strongest"] > 90
    reorderlab("export", "strongest", "ours", cwd=folder)
    lists = reorderlab(
        "translate", folder / "ours", "--n-best", 1, stdin=controlled.read("data/test.trees")
    )
    reorderlab("export", "strongest", "theirs", "--moses", cwd=folder)
    flags = "-f", "moses.ini", "-n-best-list", "list", 1
    done = reorderlab(
        "decode", *flags, stdin=controlled.read("data/test.tok.zh"), cwd=folder / "theirs"
    )
    assert done.stdout.lower() == wanted.lower()
    ours, theirs = (
        [float(line.rpartition(" ")[2]) for line in text.splitlines()]
        for text in (lists.stdout, controlled.read("theirs/list"))
    )
    assert ours == pytest.approx(theirs, abs=1e-3)


def test_only_preordering_aligns_again_and_nothing_is_parsed(controlled):
    assert (controlled.ran["trees"], controlled.ran["arranged"]) == (0, 6)
    assert controlled.ran["direction"] == 2


def test_the_report_counts_the_pairs_of_every_such_system(controlled):
    pairs = len(controlled.read("data/train.zh").splitlines())
    page = controlled.read("results/toy/report.html")
    assert re.search(rf"training pairs used\D+{pairs}<", page)


def test_a_preordered_system_is_explained_by_its_original_words(controlled):
    lines = controlled.read("results/toy/systems/pre/test.run1.derivations.jsonl").splitlines()
    records = list(map(json.loads, lines))
    assert [" ".join(r["words"]) for r in records] == controlled.read(
        "data/test.tok.zh"
    ).splitlines()
    for record in records:
        order = [record["words"][k] for phrase in record["phrases"] for k in phrase["source"]]
        assert order == record["preordered"]["words"]


def test_swaps_of_another_programs_output(controlled):
    near = table(controlled, "far").query("distance == '1-3'").set_index("system")
    assert near.missed["glossed"] > 0.9 and near.missed["mebtg"] == 0 and near.right["mebtg"] == 1


def test_a_test_set_is_split_by_what_the_training_text_has_of_it(controlled):
    def stretches(line):
        return [line[at : at + 6] for at in range(len(line) - 5)]

    training = controlled.read("data/train.zh")
    sources = controlled.read("data/test.zh").splitlines()
    shares = [np.mean([s in training for s in stretches(line)] or [0]) for line in sources]
    less, more = np.array_split(np.argsort(shares, kind="stable"), 2)
    references = np.array(controlled.read("data/test.en").splitlines())
    outputs = np.array(controlled.translation("monotone").splitlines())
    rows = table(controlled, "halves").set_index(["half", "system"])
    for half, chosen in {"less familiar": less, "more familiar": more}.items():
        score = sacrebleu.corpus_bleu(list(outputs[chosen]), [list(references[chosen])]).score
        assert rows.bleu[half, "monotone"] == pytest.approx(score, abs=1e-3)
        assert rows.bleu_difference[half, "mebtg"] == pytest.approx(100 - score, abs=1e-3)
        assert rows.familiarity[half, "mebtg"] == pytest.approx(np.take(shares, chosen).mean())


@pytest.mark.parametrize("system", ["pre", "no-syntax", "distance"])
def test_each_is_exported(controlled, reorderlab, tmp_path, system):
    reorderlab("export", system, tmp_path / "out", cwd=controlled.folder)
    done = reorderlab("translate", tmp_path / "out", stdin=controlled.read("data/test.trees"))
    assert done.stdout == controlled.translation(system)


def test_a_ceiling_is_not(controlled, reorderlab, tmp_path):
    done = reorderlab("export", "ceiling", tmp_path / "out", cwd=controlled.folder, code=2)
    assert "needs the references" in done.stderr


def test_outputs_alone_need_no_training_or_dev_set(new_lab, reorderlab):
    lab, config = new_lab(), toy.experiment()
    config["corpus"] = {"tests": config["corpus"]["tests"]}
    config["systems"] = {name: {"outputs": {"test": "data/test.en"}} for name in "ab"}
    config["tables"] = {"own": toy.table("a", "b") | {"columns": ["ribes"]}}
    lab.configure(config | {"report": "all", "metrics": {"metrics": ["ribes"]}})
    assert "0 to train" in reorderlab("check", cwd=lab.folder).stdout
    assert "No clear difference: b scores +0.00" in lab.run().stdout
    assert table(lab, "own").ribes.tolist() == [1, 1] and not lab.ran["training_text"]
