"""A run that fails says why, and the same command then gives the same results."""

import base64
import os
import random
import resource
import shutil
import signal
import subprocess
import time
from functools import partial
from types import SimpleNamespace

import pytest
import toy

from reorderlab.cli import main

SMALL = "results/toy/tables/small.tsv"


def wait_for_jobs(process, count):
    for line in process.stderr:
        count -= line.rstrip().endswith(")") and "warning" not in line
        if count <= 0:
            return
    raise AssertionError("the run ended too soon")


def kill(process):
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()


def test_a_killed_run_resumes(new_lab, finished):
    lab, rng = new_lab(), random.Random(7)
    for _ in range(4):
        process = lab.cold().start(SMALL, "--cores", "2", start_new_session=True)
        wait_for_jobs(process, rng.randint(1, 4))
        time.sleep(rng.uniform(0, 0.5))
        kill(process)
    assert lab.run(SMALL).files().items() <= finished.files().items()
    assert (lab.folder / SMALL).exists() and not lab.ran["training_text"]


@pytest.mark.parametrize("output", ["artifacts/links/*/", "results/toy/format.json"])
def test_a_run_that_was_killed_just_as_a_job_ended_goes_on(lab, output):
    (made,) = lab.folder.glob(output)
    marker = base64.urlsafe_b64encode(str(made.relative_to(lab.folder)).encode()).decode()
    (lab.folder / ".snakemake" / "incomplete" / marker).write_text('{"external_jobid": null}')
    shutil.rmtree(lab.results / "tables")
    assert not lab.run().ran and (lab.folder / SMALL).exists()


def test_a_run_that_cannot_write_says_so_and_resumes(new_lab, finished):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000))

    lab = new_lab()
    said = lab.cold().run(SMALL, code=2, preexec_fn=limit).stderr
    assert "File too large" in said and "Traceback" not in said
    assert lab.run(SMALL).files().items() <= finished.files().items()


def test_a_lock_that_may_be_live_comes_with_the_command_that_clears_it(lab):
    (lab.folder / SMALL).unlink()
    locks = lab.folder / ".snakemake" / "locks"
    locks.mkdir(exist_ok=True)
    (locks / "0.output.lock").write_text(SMALL)
    (locks.parent / "reorderlab.host").write_text("another machine")
    command = lab.run(code=1).stderr.splitlines()[-1]
    subprocess.run(command, shell=True, check=True)
    assert (lab.run().folder / SMALL).exists()


def test_a_live_run_keeps_its_lock_until_ctrl_c(new_lab):
    lab = new_lab()
    # A shell starts background commands, perhaps pytest, with Ctrl-C ignored.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    process = lab.cold().start("--cores", "1", start_new_session=True, preexec_fn=listen)
    try:
        wait_for_jobs(process, 1)
        time.sleep(0.15)  # The next job is now importing.
        os.killpg(process.pid, signal.SIGSTOP)
        assert "another run has locked this folder" in lab.run(code=1).stderr
    finally:
        os.killpg(process.pid, signal.SIGINT)
        os.killpg(process.pid, signal.SIGCONT)
    said = process.communicate()[1]
    assert process.returncode == 130 and "Interrupted" in said and "error" not in said
    assert "Traceback" not in said


def test_a_mistake_that_a_job_finds_is_one_message(lab):
    trees = lab.read("data/test.trees").splitlines(keepends=True)
    (lab.folder / "data/test.trees").write_text("".join(trees[:2] + trees[3:]), encoding="utf-8")
    errors = [line for line in lab.run(code=2).stderr.splitlines() if "rror" in line]
    assert len(errors) == 1 and "data/test.trees, line 3: the tree reads" in errors[0]


def test_a_job_that_dies_is_named(lab):
    dying = "import os, sys\nif 'scripts' in sys.argv[0]: os.kill(os.getpid(), 9)\n"
    (lab.folder / "dying.py").write_text(dying + toy.TEMPLATE)
    config = toy.experiment()
    config["systems"]["mebtg"] = {"reordering_models": {"own": ["dying.py"]}}
    lab.configure(config)
    assert "reordering_model [own] was stopped" in lab.run(SMALL, code=1).stderr


def test_a_mistake_in_the_configuration_is_one_message(lab):
    (lab.folder / "a.yaml").write_text("# 注释\ndefaults:\n  beem: 50\n", encoding="utf-16")
    (lab.folder / "b.yaml").write_text("# Nothing yet.\n")
    lab.run("--configfile", "a.yaml", "--configfile", "b.yaml", code=2)
    expected = "a.yaml, line 3: defaults.beem: unknown key. Did you mean 'beam'?"
    assert lab.stderr == f"reorderlab: error: {expected}\n"


def test_results_of_a_later_release_are_left_alone(lab):
    (lab.results / "format.json").write_text('{"format": 2}')
    assert "Upgrade reorderlab" in lab.run(code=2).stderr
    (lab.results / "format.json").write_text("")
    assert "format.json or parts.json is damaged" in lab.run(code=2).stderr


def test_a_full_disk_is_one_message(monkeypatch, capsys):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(total=1, free=0))
    assert main(["run"]) == 2 and capsys.readouterr().err.count("the disk is full") == 1
