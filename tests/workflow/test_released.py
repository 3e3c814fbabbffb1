"""An experiment's folder as each release left it, with its own Snakefile and profile.

Its report is the table `toy`, of the system `own`. The table `more`, of `phrase-based`, was made on
request. `exported/` has what that release exported of both. Never remake an archive.
"""

import json
import tarfile
from pathlib import Path

import pytest
from released import RELEASED

from generate import pinned
from reorderlab.export.manifest import FILE, Manifest


@pytest.fixture(params=["format-1", "format-2"], ids=["0.1.0", "0.2.0"])
def old(request, lab_in, tmp_path):
    with tarfile.open(RELEASED / request.param / "experiment.tar.xz") as archive:
        archive.extractall(tmp_path / "old", filter="data")
    return lab_in(tmp_path / "old")


def tree(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_it_exports_what_its_release_did_even_after_a_clean(old, reorderlab):
    before = tree(old.results)
    assert "Removed 0 artifacts" in reorderlab("clean", cwd=old.folder).stdout
    status = reorderlab("status", cwd=old.folder).stdout
    states = dict(line.split()[1:3] for line in status.splitlines()[1:-2])
    assert states.keys() >= {"own", "toy", "more"} and set(states.values()) == {"made"}
    for system in ("own", "phrase-based"):
        reorderlab("export", system, system, cwd=old.folder)
        ours, theirs = tree(old.folder / system), tree(old.folder / "exported" / system)
        new, earlier = (Manifest.read(old.folder / each / system) for each in ("", "exported"))
        assert (new.parts, new.parser, new.weights) == (
            earlier.parts,
            earlier.parser,
            earlier.weights,
        )
        assert ours | {Path(FILE): b""} == theirs | {Path(FILE): b""}
    old.run("--dry-run")
    assert tree(old.results) == before


def test_it_runs_and_keeps_its_results(old, reorderlab):
    before, translation = tree(old.results), old.translation("own")
    old.run()
    lines = zip(old.translation("own").splitlines(), translation.splitlines(), strict=True)
    assert sum(new != earlier for new, earlier in lines) <= 1  # It has been tuned again.
    kept = tree(old.results) | tree(old.folder / "results-superseded" / "toy")
    assert [
        str(name) for name in before if kept.get(name) != before[name] and name.name != "parts.json"
    ] == ["format.json"]
    assert not old.run().ran

    reorderlab("export", "own", "new", cwd=old.folder)
    translated = reorderlab("translate", "new", stdin=old.read("data/test.trees"), cwd=old.folder)
    assert translated.stdout == old.translation("own")


def test_no_artifact_changes_and_keeps_its_name(finished):
    found = pinned.summaries(finished.folder)
    assert not pinned.changed(found), "raise these stages' versions in experiment/stages.py"
    assert list(found) == list(json.loads(pinned.PINNED.read_text())), "run `make generated`"
