"""The shape of the code, and the files that are generated from it."""

import ast
import re
from graphlib import TopologicalSorter
from pkgutil import resolve_name

import jsonschema
import pytest
import toy
import yaml

from generate import rule_graph
from generate.schema import SCHEMA, config_schema
from reorderlab.experiment.artifacts import leaves
from reorderlab.experiment.config import HOME
from reorderlab.experiment.kinds import KINDS
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.experiment.stages import VERSIONS

PACKAGE = HOME / "src" / "reorderlab"


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("depth", [1, 3], ids=["packages", "modules"])
def test_imports_run_one_way(depth):
    modules = {p.relative_to(PACKAGE).with_suffix("").parts: p for p in PACKAGE.rglob("[!_]*.py")}
    modules |= {p.parent.relative_to(PACKAGE).parts: p for p in PACKAGE.glob("*/__init__.py")}
    graph = {}
    for module, path in modules.items():
        for name in (tuple(n.split(".")[1:]) for n in imports(path) if n.startswith("reorderlab.")):
            known = [name[:n] for n in range(len(name) + 1) if name[:n] in modules]
            graph.setdefault(module[:depth], set()).update(each[:depth] for each in known[-1:])
    order = TopologicalSorter({each: used - {each} for each, used in graph.items()}).static_order()
    assert len(list(order)) > 15


def test_only_the_code_that_runs_it_imports_snakemake():
    users = [p for p in PACKAGE.rglob("*.py") if any(n.startswith("snakemake") for n in imports(p))]
    assert {p.parent.name if p.name != "run.py" else "run" for p in users} == {"run"}


def test_each_rule_shows_all_the_inputs_of_its_jobs_and_its_script(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    toy.write_experiment(tmp_path)
    (tmp_path / "scorers.py").write_text(toy.SCORERS)
    shards = dict.fromkeys(["alignment_shards", "extraction_shards", "decoding_shards"], 2)
    own = {"scored": {"scorers": ["scorers.py"]}, "other": {"outputs": {"test": "data/test.en"}}}
    plan = Plan(load_experiment(overrides=shards | {"systems": own, "report": "all"}))
    text = "".join(path.read_text() for path in HOME.glob("workflow/rules/*.smk"))
    rules = dict(re.findall(r"^use rule job as (\w+) with:\n((?: .*\n)+)", text, re.MULTILINE))
    assert set(VERSIONS) <= set(rules)
    for stage, rule in rules.items():
        assert f'script="{stage}.py"' in rule and f'folder_of("{stage}")' in rule
        assert (HOME / "workflow" / "scripts" / f"{stage}.py").is_file()
    for recipe in (artifact.recipe for artifact in plan.artifacts.values()):
        keys = re.findall(r'artifact\("(.+)"\)', rules[recipe.stage])
        shown = {each for key in keys for each in leaves(recipe.argument(key))}
        assert set(recipe.inputs) <= shown, recipe.stage
        assert not recipe.downloads or "downloads" in keys or "input:" not in rules[recipe.stage]


def test_every_kind_of_table_has_its_functions():
    for name in filter(None, (f for kind in KINDS.values() for f in (kind.table, kind.plot))):
        assert callable(resolve_name(f"reorderlab.report.{name}"))


def test_the_generated_files_are_current():
    assert SCHEMA.read_text(encoding="utf-8") == config_schema(), "run `make generated`"
    assert rule_graph.picture() in rule_graph.DOC.read_text(encoding="utf-8")


def test_the_schema_takes_every_configuration_and_no_misspelt_key():
    validator = jsonschema.Draft202012Validator(yaml.safe_load(SCHEMA.read_bytes()))
    for path in HOME.glob("config/**/*.yaml"):
        validator.validate(yaml.safe_load(path.read_bytes()))
    validator.validate(toy.experiment())
    for wrong in [{"sede": 1}, {"systems": {"a": {"beem": 5}}}, {"defaults": {"parser": "spicy"}}]:
        assert not validator.is_valid(wrong)
