import pickle
import shutil
import subprocess
import sys
from collections import Counter
from functools import partial

import pytest
import toy
from filelock import FileLock

from reorderlab.cli import main

AWKWARD = "it's 语料 v2"


class Lab:
    """An experiment's folder, driven through the real commands."""

    def __init__(self, folder, python):
        self.folder, self.results, self.python = folder, folder / "results" / "toy", python

    def cold(self):
        """The same folder, with the real Python for the workflow and for each job."""
        return Lab(self.folder, sys.executable)

    def start(self, *arguments, **options):
        command = [self.python, "-m", "reorderlab", "run", *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        return subprocess.Popen(command, cwd=self.folder, **pipes, **options)

    def run(self, *arguments, cores=2, code=0, **options):
        """Run the workflow, and note how many jobs of each stage it ran."""
        before = self._stamps()
        process = self.start(*arguments, "--cores", str(cores), **options)
        self.stdout, self.stderr = process.communicate()
        assert process.returncode == code, self.stderr
        self.ran = Counter(path.parent.name for path, _ in self._stamps() - before)
        return self

    def snakemake(self, *targets):
        """Run Snakemake itself, without `reorderlab run`, and return what it said."""
        command = [self.python, "-m", "snakemake", *targets, "--cores", "2"]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    def _stamps(self):
        costs = self.folder.glob("artifacts/*/*.cost.tsv")
        return {(path, path.stat().st_mtime_ns) for path in costs}

    def configure(self, config):
        toy.write_config(self.folder / "config" / "config.yaml", config)

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def translation(self, system, test="test"):
        return self.read(self.results / "systems" / system / f"{test}.run1.txt")

    def files(self):
        """Every result and artifact, except those that hold timings."""
        paths = [*self.results.rglob("*"), *self.folder.glob("artifacts/*/[!.]*/**/*")]
        return {
            str(path.relative_to(self.folder)): path.read_bytes()
            for path in paths
            if path.is_file() and not _is_timed(path)
        }


def _is_timed(path):
    measures = path.parts[-3] == "translation" and path.name == "manifest.json"
    return measures or path.name in ("report.html", ".checksums.json", ".receipts.jsonl")


@pytest.fixture(scope="session")
def lab_in(warm_python):
    return partial(Lab, python=warm_python)


@pytest.fixture(scope="session")
def new_lab(lab_in, tmp_path_factory):
    def make():
        folder = tmp_path_factory.mktemp("lab") / AWKWARD
        assert main(["init", str(folder)]) == 0
        toy.write_experiment(folder)
        return lab_in(folder)

    return make


@pytest.fixture(scope="session")
def once(lab_in, tmp_path_factory, worker_id):
    """Share the lab that `make` returns between all processes of the tests."""

    def shared(name, make):
        base = tmp_path_factory.getbasetemp()
        note = (base if worker_id == "master" else base.parent) / f"{name}.pickle"
        with FileLock(f"{note}.lock"):
            if not note.exists():
                note.write_bytes(pickle.dumps(vars(make())))
        lab = lab_in(base)
        vars(lab).update(pickle.loads(note.read_bytes()), python=lab.python)
        return lab

    return shared


@pytest.fixture(scope="session")
def finished(once, new_lab):
    """The one complete run that tests share. They must not change it."""
    return once("finished", lambda: new_lab().cold().run())


@pytest.fixture(scope="session")
def continued(once, finished, lab_in, tmp_path_factory):
    """A copy of that run, which `go_on` takes further, once for all of a module's tests."""

    def make(go_on):
        folder = tmp_path_factory.mktemp("continued") / "lab"
        return go_on(lab_in(shutil.copytree(finished.folder, folder)))

    return lambda go_on: once(go_on.__name__, lambda: make(go_on))


@pytest.fixture
def lab(finished, lab_in, tmp_path):
    """A copy of that run, to change."""
    return lab_in(shutil.copytree(finished.folder, tmp_path / AWKWARD))
