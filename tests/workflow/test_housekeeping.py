"""`status`, `clean` and `export` read what the results record."""

import re
import shutil

import pytest
import toy

from reorderlab.cli import main
from reorderlab.experiment.lock import Presence
from reorderlab.experiment.stages import VERSIONS


@pytest.fixture
def command(lab, monkeypatch, capsys):
    def run(*words, code=0):
        assert main(words) == code
        return capsys.readouterr()

    monkeypatch.chdir(lab.folder)
    return run


def states(output):
    rows = (re.split(" {2,}", line) for line in output.splitlines())
    return {row[1]: row[2] for row in rows if row[0] in ("system", "table")}


def test_they_need_neither_the_corpus_nor_todays_names(lab, command, monkeypatch):
    before = lab.files()
    shutil.rmtree(lab.folder / "data")
    monkeypatch.setitem(VERSIONS, "training_text", 99)
    assert states(command("status").out) == dict.fromkeys(
        [*toy.SYSTEMS, "monotone", "toy", "small"], "made"
    )
    assert "artifacts/phrase_table/B-C-B-" in command("status", "labtg").out
    assert "Did you mean 'labtg'" in command("status", "labgt", code=2).err
    command("export", "labtg", "out")
    assert "Removed 0 " in command("clean").out and lab.files() == before


def test_an_edit_shows_before_it_is_run(lab, command):
    config = toy.experiment()
    config["systems"]["labtg"] = {"beam": 3}
    lab.configure(config)
    for path in lab.results.glob("tables/small.*"):
        path.unlink()
    found = states(command("status").out)
    assert (found["labtg"], found["toy"], found["mebtg"]) == ("out of date", "out of date", "made")
    assert found["small"] == "made, but not in results/"


def test_export_warns_of_an_edit_that_was_not_run(lab, reorderlab):
    (lab.folder / "data/dev.en").write_text(lab.read("data/dev.en").lower())
    assert "data/dev.en has changed" in reorderlab("export", "mebtg", "out", cwd=lab.folder).stderr


def test_clean_removes_only_what_the_configuration_does_not_need(lab, command):
    toy.write_config(lab.folder / "small.yaml", {"name": "small", "report": ["small"]})
    lab.run("--configfile", "small.yaml")
    assert "Removed 0 " in command("clean").out
    assert "Removed 0 " in command("clean", "--configfile", "config/config.yaml", "small.yaml").out

    before = lab.files()
    (notes := lab.folder / "logs/report/my-notes.log").touch()
    assert "B-C-B" in command("clean", "-n", "--configfile", "small.yaml").out
    assert lab.files() == before
    command("clean", "--configfile", "small.yaml")
    assert len(list(lab.folder.glob("artifacts/weights/*/"))) == 1
    assert not list(lab.folder.rglob("*B-C-B*")) and notes.exists()
    shutil.rmtree(lab.folder / "results" / "small")
    assert not lab.run("--configfile", "small.yaml").ran


def test_clean_waits_for_a_run(command):
    running = Presence()
    assert running.alone and "a run is going on" in command("clean", code=2).err
