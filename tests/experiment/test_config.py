"""Layers of configuration, and what a mistake in one is told."""

import json
import re
from pathlib import Path

import pytest
import toy

from reorderlab.cli import main
from reorderlab.errors import UserError
from reorderlab.experiment.config import HOME, OWN_CONFIG
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan

CORPUS = "corpus:\n  train: {file: a}\n  dev: {file: b}\n  tests:\n"


def load(*texts, **overrides):
    files = [Path(f"{number}.yaml") for number in range(len(texts))]
    for path, text in zip(files, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    return load_experiment(files, overrides)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("seed: 2\nsytems: {}", 2, "sytems: unknown key. Did you mean 'systems'?"),
        ("tuning:\n  rnus: 3", 2, "tuning.rnus: unknown key. Did you mean 'runs'?"),
        ("defaults:\n  beam_szie: 50", 2, "Did you mean 'beam'?"),
        ("systems:\n  a:\n    extend: labtg", 3, "Did you mean 'extends'?"),
        ("systems:\n  a:\n    tuning:\n      kbets: 5", 4, "Did you mean 'kbest'?"),
        ("systems:\n  a:\n    parser: {bakend: trees}", 3, "Did you mean 'backend'?"),
        ("systems:\n  lattice:\n    lattices:\n      alfa: 0.1", 4, "Did you mean 'alpha'?"),
        (CORPUS + "    t:\n      source: c\n      reference: d", 7, "Did you mean 'references'?"),
        ("corpus:\n  train:\n    - file: a\n    - fiel: b", 4, "Did you mean 'file'?"),
        ("corpus:\n  train:\n    sorce: a", 3, "corpus.train.sorce: unknown key. Did you mean"),
        ("tables:\n  t:\n    rows:\n      - sistem: a", 4, "Did you mean 'system'?"),
        ("systems:\n  a: {extends: labgt}", 2, "no system 'labgt'. Did you mean 'labtg'?"),
        ("systems:\n  a: {extends: b}\n  b: {extends: a}", 3, "a extends b extends a"),
        ("systems:\n  a: {extends: a}", 2, "a extends a"),
        ("systems:\n  a:\n    distortion_limit: 3", 3, "the btg decoder has no such option"),
        ("systems:\n  lattice:\n    swapping_window: 3", 3, "phrase-based decoder has no such"),
        ("systems:\n  a:\n    inversion: no", 3, "YAML reads a bare yes, no"),
        ("systems:\n  a:\n    beam: yes", 3, "systems.a.beam"),
        ("systems:\n  a:\n    beam: 0", 3, "greater than 0, not 0"),
        ("systems:\n  a: labtg", 2, "it should hold keys and values"),
        ("tables:\n  toy:\n    rows:\n      - system: mbtg", 4, "Did you mean 'mebtg'?"),
        ("report:\n  - toy\n  - labtg2", 3, "no table 'labtg2'. Did you mean 'labtg-2'?"),
        ("report: [lattices-5]", 1, "needs the dev set 'other'"),
        ("name: ../up", 1, "letters, digits"),
        ("seed: 1\nname:", 2, "name: it needs a value"),
        ("seed: " + "1" * 23, 1, "seed: it is above the limit"),
        ("shards: 1000000000", 1, "shards: it should be less than or equal to 10000"),
        ("tuning: {runs: 1000000000}", 1, "runs: it should be less than or equal to 1000"),
        ("defaults: {beam: 1000000000}", 1, "beam: it should be at most 100,000"),
        ("seed: 1\nsystems: &a {b: *a}", 2, "systems.b: its aliases hold themselves"),
        (
            "a0: &a0 [1]" + "".join(f"\na{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]" for n in range(9)),
            7,
            "a6: its aliases",
        ),
        ("name: no", 1, "text needs quotes"),
        ("systems:\n  off: {inversion: none}", 1, "a name was read as False"),
        ("corpus:\n  train: {file: a}", 1, "corpus.tests: this key is required"),
        ("report: everything", 1, "report: it should be"),
        ("seed: 1\nseed: 2", 2, "the key 'seed' is given twice"),
        ("tuning:\n\truns: 2", 2, "spaces, not tabs"),
        ("- labtg", 1, "expected keys and values"),
        ("systems:\n  mebtg:\n    reordering_models: {a: [label]}", 3, "Did you mean 'labels'?"),
        ("systems:\n  mebtg:\n    language_models: [monolingual]", 3, "no monolingual text"),
        ("systems:\n  mebtg:\n    aligner: given", 3, "the corpus comes with no links"),
        ("systems:\n  a:\n    aligner: giza", 3, "'eflomal' or 'fast'"),
        ("systems:\n  a:\n    aligner: {command: 'x {source}'}", 3, "name {target} and {links}"),
        ("systems:\n  a:\n    aligner: {comand: x}", 3, "Did you mean 'command'?"),
        ("systems:\n  a:\n    aligner: given\n    symmetrization: union", 4, "as they are"),
        ("systems:\n  a:\n    parser: {files: [a]}", 3, "those of a `command`"),
        ("systems:\n  a:\n    train: {sorce: a}", 3, "Did you mean 'source'?"),
    ],
)
def test_a_mistake_is_told_with_its_place_and_remedy(text, line, message):
    with pytest.raises(UserError) as caught:
        Plan(load(text))
    assert (caught.value.path, caught.value.line) == (Path("0.yaml"), line), caught.value
    assert message in str(caught.value)


def test_strings_from_the_command_line_and_from_yaml_become_their_types():
    options = {"beam": "7", "sentence_tags": "false", "swapping_window": "null"}
    system = load("defaults: {threshold: 1e-5}", systems={"a": options}).systems["a"]
    assert (system.beam, system.sentence_tags, system.threshold) == (7, False, 1e-5)
    assert system.swapping_window is None
    with pytest.raises(UserError, match=r"^--config: tuning.runs: .*integer.*'many'"):
        load(tuning={"runs": "many"})


def test_a_later_corpus_replaces_an_earlier_one_while_other_sections_merge():
    first = CORPUS + "    old: {file: c}\n  segmented: true\ntuning: {runs: 3}"
    config = load(first, CORPUS + "    new: {file: d}\ntuning: {kbest: 5}").config
    assert list(config.corpus.tests) == ["new"] and not config.corpus.segmented
    assert (config.tuning.runs, config.tuning.kbest, config.tuning.iterations) == (3, 5, 2)


def test_an_empty_section_changes_nothing():
    assert load("systems:\n#  a: {}\ntables:\ntuning:").config == load().config


def test_a_system_has_its_own_options_then_its_ancestors_then_the_defaults():
    text = "defaults: {lm_order: 3, beam: 5}\nsystems:\n  a: {extends: labtg, beam: 6}\n"
    system = load(text + "  b: {extends: a, reordering_models: {only: [prior]}}").systems["b"]
    assert (system.lm_order, system.beam, system.annotated_phrases) == (3, 6, True)
    assert list(system.reordering_models) == ["only"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_a_file_from_windows_reads_the_same(encoding):
    text = "tables:\r\n  toy: {title: 语序的比较}\r\n"
    Path("a.yaml").write_bytes(text.encode(encoding))
    assert load_experiment([Path("a.yaml")]).config.tables["toy"].title == "语序的比较"


@pytest.mark.parametrize(
    "preset",
    [*sorted(HOME.glob("config/corpora/*")), HOME / "config/quick.yaml"],
    ids=lambda p: p.stem,
)
def test_every_preset_is_valid(preset):
    OWN_CONFIG.unlink()
    assert load_experiment([preset]).reported


def test_init_overwrites_nothing_and_its_examples_work(capsys):
    own = OWN_CONFIG.read_bytes()
    assert main(["init", "."]) == main(["init", "new"]) == 0
    assert OWN_CONFIG.read_bytes() == own and "Kept the existing" in capsys.readouterr().out
    assert Path("new/config/quick.yaml").exists() and Path("new/config/corpora/lctt.yaml").exists()
    lines = ("new" / OWN_CONFIG).read_text().splitlines()
    examples = [line[2:] for line in lines if re.match(r"# +[a-z0-9-]+:", line)]
    assert load("\n".join(examples)).reported == ["labtg-2", "window"]


def test_check_counts_the_corpus(capsys):
    for language, line in [("zh", "书"), ("en", ""), ("trees", "(NN 书)")]:
        path = Path(f"data/train.{language}")
        path.write_text(f"{line}\n" + path.read_text(encoding="utf-8"), encoding="utf-8")
    assert main(["check", "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["train"] == {"pairs": 401, "kept": 400, "dropped": {"empty": 1}}
    assert found["systems"] == [*toy.SYSTEMS, "monotone"]

    Path("data/dev.en").write_text("One line.\n")
    assert main(["check"]) == 2
    assert "data/dev.zh has 30, data/dev.en has 1" in capsys.readouterr().err


def test_a_bad_experiment_name_is_not_called_a_sets():
    with pytest.raises(UserError, match="name: a name is made of letters"):
        load_experiment(overrides={"name": "my study"})


def test_an_experiment_too_large_to_plan_is_refused_at_once():
    sweep = {"extends": "mebtg", "sweep": {"beam": list(range(1, 1001))}}
    with pytest.raises(UserError, match=r"systems.a: .* 1,000,\d+ translations, over the limit"):
        load_experiment(overrides={"systems": {"a": sweep | {"tuning": {"runs": 1000}}}})
    with pytest.raises(UserError, match="more than the limit of 5,000 systems"):
        load_experiment(overrides={"systems": dict.fromkeys("abcdef", sweep)})


@pytest.mark.parametrize("typed", ["010", "2024_01", "2024-13-45", "1.10", "7"])
def test_names_and_labels_stay_as_they_were_typed(typed):
    table = f"{{title: t, rows: [{{system: mebtg, label: {typed}, published: 24.90}}]}}"
    config = load(f"name: {typed}\nseed: 1_000\ntables: {{t: {table}}}").config
    (row,) = config.tables["t"].rows
    assert (config.name, row.label, row.published, config.seed) == (typed, typed, 24.9, 1000)
