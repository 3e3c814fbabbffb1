"""An experiment's folder as release 0.1.0 left it, with its own Snakefile and profile.

Its report is the table `toy`, of the system `own`. The table `more`, of `phrase-based`, was made on
request. `exported/` has what that release exported of both. Never remake the archive.
"""

import json
import tarfile

import pytest
from released import RELEASED

from generate import pinned


@pytest.fixture
def old(lab_in, tmp_path):
    with tarfile.open(RELEASED / "format-1" / "experiment.tar.xz") as archive:
        archive.extractall(tmp_path / "old", filter="data")
    return lab_in(tmp_path / "old")


def tree(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_it_exports_what_its_release_did_even_after_a_clean(old, reorderlab):
    before = tree(old.results)
    assert "Removed 0 artifacts" in reorderlab("clean", cwd=old.folder).stdout
    status = reorderlab("status", cwd=old.folder).stdout
    states = dict(line.split()[1:3] for line in status.splitlines()[1:4])
    assert states == dict.fromkeys(["own", "toy", "more"], "made")
    for system in ("own", "phrase-based"):
        reorderlab("export", system, system, cwd=old.folder)
        ours, theirs = tree(old.folder / system), tree(old.folder / "exported" / system)
        assert without_version(ours) == without_version(theirs)
    old.run("--dry-run")
    assert tree(old.results) == before


def without_version(files):
    return {
        name: [line for line in data.split(b"\n") if not line.startswith(b' "reorderlab"')]
        for name, data in files.items()
    }


def test_it_runs_and_keeps_its_results(old, reorderlab):
    before, translation = tree(old.results), old.translation("own")
    old.snakemake()
    lines = zip(old.translation("own").splitlines(), translation.splitlines(), strict=True)
    assert sum(new != earlier for new, earlier in lines) <= 1  # It has been tuned again.
    kept = tree(old.results) | tree(old.folder / "results-superseded" / "toy")
    assert [str(name) for name in before if kept.get(name) != before[name]] == ["format.json"]
    assert not old.run().ran

    reorderlab("export", "own", "new", cwd=old.folder)
    translated = reorderlab("translate", "new", stdin=old.read("data/test.trees"), cwd=old.folder)
    assert translated.stdout == old.translation("own")


def test_no_artifact_changes_and_keeps_its_name(finished):
    found = pinned.summaries(finished.folder)
    assert not pinned.changed(found), "raise these stages' versions in experiment/stages.py"
    assert list(found) == list(json.loads(pinned.PINNED.read_text())), "run `make generated`"
