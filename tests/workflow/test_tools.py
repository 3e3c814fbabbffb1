"""A user's own aligner, parser, training text, files and rules."""

import json
import shutil
import sys

import pytest
import toy

from reorderlab.errors import UserError
from reorderlab.languages.pair import language
from reorderlab.parsing.command_parser import CommandParser

PYTHON = f'"{sys.executable}"'
MONOTONE = """import sys
for source, target in zip(open(sys.argv[1], encoding="utf-8"), open(sys.argv[2], encoding="utf-8")):
    print(*(f"{n}-{n}" for n in range(min(len(source.split()), len(target.split())))))
"""
LOOKUP = """import re, sys
known = open("tools/trees", encoding="utf-8")
trees = {re.sub(r"\\(\\w+ |[ )\\n]", "", tree): tree for tree in known}
sys.stdout.buffer.writelines(trees[line.decode().strip()].encode() for line in sys.stdin.buffer)
"""


def outputs(*systems):
    return [f"results/toy/systems/{system}/test.run1.txt" for system in systems]


def configure(lab, config=None, **systems):
    config = (config or toy.experiment()) | {"systems": systems, "report": ["own"]}
    lab.configure(config | {"tables": {"own": toy.table(*systems)}})


def test_a_users_aligner_and_training_text_are_rows(lab):
    (lab.folder / "my aligner.py").write_text(MONOTONE)
    command = f"cd data && {PYTHON} '../my aligner.py' {{source}} "
    command += "\"{target}\" | awk '{print}' > {links}"
    (lab.folder / "novels.en").write_text(lab.read("data/train.en").replace("books", "novels"))
    configure(
        lab,
        straight={"extends": "mebtg", "aligner": {"command": command, "files": ["my aligner.py"]}},
        novels={
            "extends": "mebtg",
            "train": toy.experiment()["corpus"]["train"] | {"target": "novels.en"},
        },
    )
    lab.run(*outputs("straight", "novels"))
    assert lab.translation("novels") == lab.read("data/test.en").replace("books", "novels")
    assert lab.translation("straight") != lab.read("data/test.en")
    assert (lab.ran["command_links"], lab.ran["direction"]) == (1, 2)

    (lab.folder / "my aligner.py").write_text(MONOTONE + "print('0-0')")
    assert "unequal numbers of lines" in lab.run(*outputs("straight"), code=2).stderr


def test_a_users_parser_and_word_list_are_exported(lab, reorderlab, tmp_path):
    (lab.folder / "tools").mkdir()
    trees = "".join(lab.read(f"data/{name}.trees") for name in ("train", "dev", "test"))
    for name, text in {
        "trees": trees,
        "parse.py": LOOKUP,
        "own.py": toy.LISTED,
        "helper.py": "MORE = None",
        "words.txt": "在 的",
    }.items():
        (lab.folder / "tools" / name).write_text(text, encoding="utf-8")
    parser = {"command": f"{PYTHON} tools/parse.py < {{text}} > {{trees}}", "files": ["tools"]}
    configure(lab, own={"parser": parser, "reordering_models": {"own": ["tools/own.py"]}})
    lab.run(*outputs("own"))
    assert lab.translation("own") == lab.read("data/test.en")

    assert (
        "runs the command" in reorderlab("export", "own", tmp_path / "out", cwd=lab.folder).stderr
    )
    (lab.folder / "tools" / "words.txt").write_text("书", encoding="utf-8")
    assert "reordering_model [own]" in lab.run("--dry-run").stderr
    assert (
        "tools: it is not what" in reorderlab("export", "own", "b", cwd=lab.folder, code=2).stderr
    )
    shutil.rmtree(lab.folder / "tools")
    translated = reorderlab("translate", tmp_path / "out", stdin="\n" + lab.read("data/test.zh"))
    assert translated.stdout == "\n" + lab.translation("own")


def test_given_links_are_one_aligner_and_raw_references_are_tokenised(lab):
    config = toy.experiment()
    own = {"source": "data/train.tok.zh", "target": "data/train.tok.en"}
    config["corpus"]["train"] |= own | {"alignment": "data/train.links"}
    config["corpus"]["devs"] = {"split": toy.held_out("dev") | {"references": "data/dev.tok.en"}}
    configure(
        lab,
        config,
        given={"extends": "mebtg"},
        split={"extends": "mebtg", "dev": "split"},
        fast={"extends": "mebtg", "aligner": "fast"},
        union={"extends": "mebtg", "symmetrization": "union"},
    )
    planned = lab.run("--dry-run").stderr
    assert planned.count("\nweights [") == 4 and planned.count("given_links [") == 1
    files = [f"results/toy/systems/{system}/weights.run1.json" for system in ("given", "split")]
    lab.run(*files)
    raw, split = (json.loads(lab.read(file)) for file in files)
    assert raw == split and raw["curve"][-1] > 90


LINES = "results/toy/systems/mebtg/lines.txt"
RULES = """
rule reference:
    input:
        "raw.en",
    output:
        "data/made.en",
    shell:
        "cp {input} {output}"


rule lines:
    input:
        "results/toy/systems/{system}/test.run1.txt",
    output:
        "results/toy/systems/{system}/lines.txt",
    shell:
        "wc -l < {input} > {output}"
"""


def with_users_rules(lab):
    """The toy experiment, whose test set's reference is now made by a rule."""
    (lab.folder / "Snakefile").write_text(lab.read("Snakefile") + RULES)
    shutil.copy(lab.folder / "data/test.en", lab.folder / "raw.en")
    config = toy.experiment()
    config["corpus"]["tests"]["test"]["references"] = ["data/made.en"]
    return config


def test_a_users_rules_make_the_corpus_and_read_the_results(lab):
    table = "results/toy/tables/small.md"
    lab.configure(with_users_rules(lab))
    lab.snakemake(table, LINES)
    assert "100.00" in lab.read(table) and lab.read(LINES).strip() == "20"
    assert "Nothing to be done" in lab.snakemake(table)

    (lab.folder / "raw.en").write_text(lab.read("data/test.en").replace("tea", "coffee"))
    lab.snakemake(table)
    assert "100.00" not in lab.read(table) and not (lab.results / "tables" / "small.tsv").exists()
    (lab.folder / "data/made.en").unlink()
    assert not lab.run(table).ran["metrics"] and "coffee" in lab.read("data/made.en")


def test_a_users_rule_runs_when_only_other_results_are_stale(lab):
    (lab.folder / "Snakefile").write_text(lab.read("Snakefile") + RULES)
    config = toy.experiment()
    config["tables"]["toy"]["title"] = "Another"
    lab.configure(config)
    assert lab.run(LINES).read(LINES).strip() == "20"
    assert not (lab.results / "tables" / "toy.md").exists()


def test_a_corpus_cannot_be_made_of_its_own_results(lab):
    (lab.folder / "Snakefile").write_text(lab.read("Snakefile") + RULES)
    config = toy.experiment()
    config["corpus"]["monolingual"] = LINES
    lab.configure(config)
    assert "rule lines makes it from this experiment's results" in lab.run(code=2).stderr


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (
            "echo oh no >&2; false {text} {trees}",
            "failed with exit code 1. Try it by hand. It ended with:\n    oh no",
        ),
        ("true {text} {trees}", "wrote no {trees}"),
        ("sed 's/.*/(NN 书)/' {text} > {trees}", "line 1: the tree reads '书'"),
    ],
)
def test_a_command_that_fails_is_one_message(command, message):
    with pytest.raises(UserError) as caught:
        CommandParser(command, language("zh"), False, None).parse(["老师", "书"])
    assert message in str(caught.value)


def test_current_results_can_wait_for_a_users_rule_while_others_change(lab):
    config = with_users_rules(lab)
    config["tables"]["small"]["title"] = "Another title"
    lab.configure(config)
    before = lab.read("results/toy/tables/toy.md")
    assert "weights [" not in lab.snakemake()
    assert lab.read("results/toy/tables/toy.md") == before
    assert "Another title" in lab.read("results/toy/tables/small.md")
    assert "Nothing to be done" in lab.snakemake()
