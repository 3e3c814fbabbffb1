"""The workflow as a module of another, and what it takes from Snakemake's undocumented parts."""

import json
import re
import subprocess
import sys

import toy

from reorderlab.experiment.config import HOME


def test_the_manuals_module_runs_under_its_prefix_with_its_own_settings(lab, finished):
    page = (HOME / "docs" / "rules.md").read_text(encoding="utf-8")
    (snakefile,) = re.findall(r"```python\n(configfile:.*?)```", page, re.DOTALL)
    (lab.folder / "Snakefile").write_text(snakefile)
    config = {"sample": "mine", "translation": toy.experiment() | {"report": ["small"]}}
    toy.write_config(lab.folder / "config" / "config.yaml", config)
    (lab.folder / "mt").mkdir()
    (lab.folder / "artifacts").rename(lab.folder / "mt" / "artifacts")
    for folder in lab.folder.glob("mt/artifacts/metrics/*/"):
        folder.rename(folder.with_suffix(".gone"))
    lab.snakemake()
    assert lab.read("summary.md") == finished.read(finished.results / "tables" / "small.md")
    assert not (lab.folder / "artifacts").exists()


def test_a_users_rule_reads_its_own_settings(lab):
    rule = (
        '\nrule mine:\n    output: "mine.txt"\n    shell: "echo {config[user][word]} > {output}"\n'
    )
    (lab.folder / "Snakefile").write_text(lab.read("Snakefile") + rule)
    lab.configure(toy.experiment() | {"user": {"word": "hello"}})
    assert lab.run("mine.txt").read("mine.txt") == "hello\n"


PROBE = """
import json
from pathlib import Path
from reorderlab.experiment.run.internals import Internals

inner = Internals(workflow)

def look(wildcards):
    inner.force(Path("made"))
    inner.lift_rate_limit()
    names = ["is_configured_module", "config_layers", "is_main_process", "is_scheduling"]
    seen = {name: getattr(inner, name) for name in [*names, "is_writing", "uses_conda", "cores"]}
    seen["targets"] = sorted(inner.targets)
    seen["rules_for"] = [rule.name for rule in inner.rules_for(Path("made"))]
    seen["is_forced"] = [inner.is_forced(Path(name)) for name in ("made", "other", "all")]
    seen["limit"] = workflow.scheduling_settings.max_jobs_per_timespan
    seen["plugins"] = [type(each).__module__ for each in inner.logger_plugins()]
    Path(".snakemake/locks").mkdir(exist_ok=True)
    Path(".snakemake/locks/0.output.lock").write_text("made")
    inner.unlock()
    Path("seen.json").write_text(json.dumps(seen, default=str))
    return "made"

rule last:
    input: look
rule first:
    output: "made"
    shell: "echo new > made"
rule second:
    output: touch("other")
"""


def test_each_of_snakemakes_internals_still_does_what_we_take_it_for(tmp_path):
    for name, text in {"Snakefile": PROBE, "made": "old\n", "a.yaml": "a: 1\n"}.items():
        (tmp_path / name).write_text(text)
    options = (
        "last --cores 2 --logger reorderlab --forcerun second --configfile a.yaml --config bb=2"
    )
    subprocess.run([sys.executable, "-m", "snakemake", *options.split()], cwd=tmp_path, check=True)
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert "snakemake_logger_plugin_reorderlab" in seen.pop("plugins")
    assert seen == {
        "is_configured_module": False,
        "config_layers": [[str(tmp_path / "a.yaml")], {"bb": 2}],
        **dict.fromkeys(["is_main_process", "is_scheduling", "is_writing"], True),
        "uses_conda": False,
        "cores": 2,
        "targets": ["last"],
        "rules_for": ["first"],
        "is_forced": [True, True, False],
        "limit": None,
    }
    assert (tmp_path / "made").read_text() == "new\n"  # It was forced, and the lock was gone.
