"""Whatever is in results/ after a run is what a run from nothing would have put there."""

import json
import os
import random
import shlex
import shutil
import subprocess
import sys

import pytest
import toy

from reorderlab.experiment.config import HOME


def edit(lab, name, old, new):
    (lab.folder / name).write_text(lab.read(name).replace(old, new), encoding="utf-8")


def test_a_copy_runs_nothing_and_without_snakemakes_records_it_still_sees_an_edit(lab):
    # As after `cp -r`, at its worst: each file is older than those that it was made from.
    for path in lab.folder.rglob("*"):
        os.utime(path, (2e9 - path.stat().st_mtime / 2,) * 2)
    assert "Nothing to be done" in lab.run().stderr
    shutil.rmtree(lab.folder / ".snakemake")
    assert "Nothing to be done" in lab.run().stderr

    assert "trees" not in lab.run("--dry-run", "--forcerun", "metrics").stderr

    edit(lab, "data/test.en", "tea", "coffee")
    before = lab.files()
    assert "metrics [mebtg test run1]" in lab.run("--dry-run").stderr and lab.files() == before
    lab.run("results/toy/tables/small.md")
    assert "100.00" not in lab.read(lab.results / "tables" / "small.md")
    left = {path.name for path in lab.results.rglob("*.*")}
    records = {"format.json", "parts.json", ".receipts.jsonl"}
    assert left == {"small.md", "test.run1.txt", "weights.run1.json", *records}


def test_what_leaves_the_configuration_leaves_the_results(lab):
    (lab.results / "tables" / "notes.md").write_text("A user's own.")
    (lab.results / "tests" / "test.reference1.txt").rename(
        own := lab.results / "tests/test.reference1.old.txt"
    )
    config = toy.experiment()
    del config["tables"]["toy"], config["systems"]["lattice"]
    lab.configure(config | {"report": ["small"]})
    lab.run()
    assert {path.name for path in lab.results.glob("systems/*")} == {*toy.SYSTEMS, "monotone"} - {
        "lattice"
    }
    assert {path.stem for path in lab.results.glob("tables/*")} == {
        "small",
        "notes",
    } and own.exists()
    assert lab.read(lab.results / "tests" / "test.reference1.txt") == lab.read("data/test.en")


@pytest.mark.parametrize("deleted", ["artifacts", "artifacts/phrase_table"])
def test_export_names_a_command_that_makes_deleted_artifacts(lab, reorderlab, deleted):
    shutil.rmtree(lab.folder / deleted)
    message = reorderlab("export", "monotone", "out", cwd=lab.folder, code=2).stderr
    lab.run(*shlex.split(message.partition("reorderlab run ")[2]))
    reorderlab("export", "monotone", "out", cwd=lab.folder)


def test_without_artifacts_no_result_is_lost_or_made_needlessly(lab):
    shutil.rmtree(lab.folder / "artifacts")
    before, text = published(lab), lab.read("data/train.en")
    (lab.folder / "data/train.en").write_text(text + "A line too many.\n")
    assert published(lab.run(code=2)) == before

    (lab.folder / "data/train.en").write_text(text)
    lab.configure(toy.experiment() | {"report": ["small"]})
    asked = "results/toy/tables/small.md", "results/toy/tests/test.reference1.txt"
    assert set(lab.run(*asked).ran) == {"corpus_check"}
    assert published(lab)["results/toy/tables/toy.md"] == before["results/toy/tables/toy.md"]
    assert (
        lab.read("results-superseded/toy/scores.tsv").encode() == before["results/toy/scores.tsv"]
    )


def test_what_follows_from_a_forced_job_is_void_even_if_it_was_not_asked_for(lab):
    lab.run("results/toy/tables/small.md", "--forcerun", "metrics")
    assert lab.ran == {"metrics": 1, "table": 1} and not (lab.results / "scores.tsv").exists()
    assert "table [toy]" in lab.run("--dry-run").stderr


def test_a_table_made_on_request_is_not_lost_to_a_broken_template(lab, reorderlab):
    config, table = toy.experiment(), "results/toy/tables/own.md"
    config["systems"]["own"] = {"extends": "mebtg", "reordering_models": {"own": ["own.py"]}}
    config["tables"]["own"] = toy.table("own") | {"kind": "inversion-lengths"}
    lab.configure(config)
    assert "no such Python file" in lab.run(table, code=2).stderr
    (lab.folder / "own.py").write_text(toy.TEMPLATE)
    lab.run(table)
    (lab.folder / "own.py").write_text("import nothing\n")
    assert "own.py, line 1" in lab.run(code=2).stderr and (lab.folder / table).exists()
    reorderlab("clean", cwd=lab.folder, code=2)


RESTORING = """import pathlib, sys
if "scripts" in sys.argv[0]:  # It is the job, and not the planner.
    pathlib.Path(__file__).write_bytes(pathlib.Path(__file__).read_bytes())
"""


def test_a_job_notices_a_file_that_is_edited_and_restored_while_it_runs(lab):
    (lab.folder / "own.py").write_text(RESTORING + toy.TEMPLATE)
    lab.configure(
        toy.experiment() | {"systems": {"lattice": {"reordering_models": {"a": ["own.py"]}}}}
    )
    target = "results/toy/systems/lattice/weights.run1.json"
    lab.run(target, code=2)
    assert "own.py: the file has changed" in lab.stderr
    assert not list(lab.folder.glob("artifacts/reordering_model/own-*/"))


def test_a_job_notices_a_file_that_was_edited_while_it_waited(lab):
    (artifact,) = lab.folder.glob("artifacts/evaluation_text/test-*/")
    shutil.rmtree(artifact)
    edit(lab, "data/test.en", "tea", "coffee")
    job = [sys.executable, HOME / "workflow" / "scripts" / "evaluation_text.py", artifact]
    done = subprocess.run(job, cwd=lab.folder, capture_output=True, text=True)
    assert done.returncode == 2 and "data/test.en: the file has changed" in done.stderr
    assert not artifact.exists()


def experiment(state):
    config = toy.experiment() | {"seed": 1 + state["seed"], "shards": 1}
    config["defaults"] |= {"aligner": "fast", "beam": 10 - 9 * state["beam"]}
    config["systems"] = {"own": {"reordering_models": {"own": ["own.py"]}}}
    config["tables"] = {"a": toy.table("own"), "b": toy.table("own", "monotone")}
    if state["test"]:
        config["corpus"]["tests"] = {"more": toy.held_out("more")}
    return config | {"report": ["a"] if state["table"] else ["a", "b"]}


def write(lab, state):
    toy.write_corpus(lab.folder / "data", [("train", 60), ("dev", 8), ("test", 8), ("more", 4)])
    lab.configure(experiment(state))
    (lab.folder / "own.py").write_text(toy.LISTED)
    (lab.folder / "words.txt").write_text("的" if state["list"] else "在 的", encoding="utf-8")
    (lab.folder / "helper.py").write_text(f"MORE = '{'。' if state['helper'] else '买'}'")
    if state["reference"]:
        edit(lab, "data/test.en", " in ", " at ")
    if state["training"]:
        edit(lab, "data/train.en", "books", "novels")


def published(lab):
    files = lab.files().items()
    return {
        name: data for name, data in files if name.startswith("results") and b"Mine" not in data
    }


def own_texts(lab):
    found = (path.read_bytes() for path in lab.folder.glob("results*/**/*") if path.is_file())
    return {data for data in found if data.startswith(b"Mine")}


def add_own_files(lab, rng, number):
    """One beside our results, and one in place of a result."""
    ours = rng.choice(sorted(lab.results.glob("t*/*")) or [lab.results / "scores.tsv"])
    for path in (ours.with_stem(f"{ours.stem}2"), ours):
        path.parent.mkdir(parents=True, exist_ok=True)
        if not (path.exists() and path.read_bytes().startswith(b"Mine")):
            path.write_text(f"Mine: {number} {path.name}")


def test_random_edits_copies_deletions_and_partial_runs(new_lab, lab_in, tmp_path):
    """Set STALE_SEED and STALE_ROUNDS for a longer hunt."""
    rng, lab = random.Random(int(os.environ.get("STALE_SEED", 1))), new_lab()
    state = dict.fromkeys(
        ["seed", "beam", "test", "table", "list", "helper", "reference", "training"], False
    )
    write(lab, state)
    expected = {json.dumps(state): published(lab.run())}
    for number in range(int(os.environ.get("STALE_ROUNDS", 2))):
        for key in ["helper"] if number == 0 else rng.sample(sorted(state), rng.randint(0, 2)):
            state[key] = not state[key]
        write(lab, state)
        if rng.random() < 0.5:
            copy = tmp_path / str(number)
            lab = lab_in(shutil.copytree(lab.folder, copy, copy_function=shutil.copy))
        for pattern in rng.sample(
            ["results/**/*", "artifacts/*/*/", "artifacts/*", ".snakemake"], 2
        ):
            for path in rng.sample(found := sorted(lab.folder.glob(pattern)), min(1, len(found))):
                shutil.rmtree(path) if path.is_dir() else path.unlink()
        add_own_files(lab, rng, number)
        own = own_texts(lab)
        if json.dumps(state) not in expected:
            write(fresh := new_lab(), state)
            expected[json.dumps(state)] = published(fresh.run())
        whole = expected[json.dumps(state)]
        files = [name for name in sorted(whole) if name.endswith((".txt", ".md", ".tsv"))]
        made = published(lab.run(rng.choice(files)))
        # What has left the report stays while it is current.
        assert all(whole.get(name, data) == data for name, data in made.items()), state
        assert own_texts(lab) == own
    assert published(lab.run()).items() >= whole.items() and own_texts(lab) == own
