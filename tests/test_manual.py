"""The manual's commands run, its YAML is valid, and its links lead somewhere."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import jsonschema
import manual
import pandas as pd
import pytest
import toy
import yaml
from manual import HOME, PAGES

from generate import option_reference
from generate.schema import config_schema
from reorderlab.cli import main

# `make tutorial` names another folder, to follow it with an installed wheel.
BIN = os.environ.get("REORDERLAB_BIN", Path(sys.executable).parent)
ENVIRONMENT = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
INSTALLING = ("python3 -m venv ", "pip install ", ". .venv/")
SCHEMA = yaml.safe_load(config_schema())


def shell(command, folder):
    arguments = ["bash", "-o", "pipefail", "-c", command]
    done = subprocess.run(arguments, cwd=folder, env=ENVIRONMENT, capture_output=True)
    output = (done.stdout + done.stderr).decode()
    assert done.returncode == 0, f"{command}\n{output}"
    return output


@pytest.mark.tutorial
def test_the_tutorial_runs_from_its_first_command_to_its_last(tmp_path):
    folder = tmp_path / "it's 语料 v2"
    study = folder / "study"
    toy.write_corpus(study / "data")  # `init` keeps these, which are quicker than its sample.
    for command in manual.commands(HOME / "docs" / "tutorial.md", study):
        if command == "cd study":
            folder = study
        elif not command.startswith(INSTALLING):
            shell(command, folder)
    results = study / "results" / "study"
    scores = pd.read_csv(results / "tables" / "scorer.tsv", sep="\t", index_col="system").bleu
    assert list(scores.index) == ["mebtg", "verb-first", "mebtg-tags"]
    assert scores.min() > 80 and (results / "report.html").exists()
    made = "results/study/systems/mebtg-tags/test.run1.txt"
    shell(f"reorderlab translate my-system < data/test.zh | cmp - {made}", study)


def test_the_page_on_word_order_runs(encoder, tmp_path):
    """On toy sentences under WMT22's names, with a toy encoder."""
    toy.write_corpus(tmp_path, [("test", 20)])
    source, english = ((tmp_path / f"test.tok.{end}").read_text() for end in ("zh", "en"))
    glossed = "".join(" ".join(map(toy.WORDS.get, s.split())) + "\n" for s in source.splitlines())
    files = {"source.zh": source, "reference-A.en": english, "system-NiuTrans.en": english}
    files |= {"system-Online-A.en": glossed, "system-Online-Y.en": glossed.replace(" .", "")}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    commands = manual.commands(HOME / "docs" / "order.md", tmp_path)
    options = f"--segmented --encoder {shlex.quote(str(encoder))}"
    table, _ = (shell(f"{each} {options}", tmp_path) for each in commands if "preorder" not in each)
    assert re.search(r"monotonicity +\| system-Online-A.en +\| 1.000", table)
    assert re.search(r"tau +\| system-NiuTrans.en +\| 1.000", table)
    assert "explorer-app" in (tmp_path / "order.html").read_text()
    made, true = ((tmp_path / name).read_text() for name in ("links.txt", "test.links"))
    assert sorted(made.split()) == sorted(true.split())


@pytest.mark.parametrize("page", ["README.md", "docs/primer.md"])
def test_the_commands_that_take_minutes_pass_a_dry_run(page, tmp_path):
    assert main(["init", str(tmp_path)]) == 0
    (tmp_path / "config" / "config.yaml").unlink()
    for command in manual.commands(HOME / page, tmp_path):
        if command.startswith("make "):
            assert ".venv/bin/" in shell(f"{command} --dry-run", HOME)
        elif not command.startswith(INSTALLING):
            assert "training_text" in shell(f"{command} --dry-run", tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(HOME)))
def test_a_pages_yaml_and_links_are_sound(page):
    for block in manual.blocks(page):
        if block.language == "yaml":
            jsonschema.Draft202012Validator(SCHEMA).validate(yaml.safe_load(block.code))
    for link in manual.links(page):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists() and (not anchor or anchor in manual.anchors(target)), link


def test_the_reference_is_current_and_has_every_option():
    text = option_reference.DOC.read_text(encoding="utf-8")
    assert text == option_reference.reference(), "run `make generated`"
    forms = (form for each in SCHEMA["$defs"].values() for form in each.get("anyOf", [each]))
    keys = {key for form in (SCHEMA, *forms) for key in form.get("properties", ())}
    assert len(keys) > 100 and {key for key in keys if f"\n|`{key}`|" not in text} == set()
