"""From a finished experiment to the files of docs/study/."""

import shutil
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from reorderlab import store
from reorderlab.experiment import provenance
from reorderlab.experiment.artifacts import as_json
from reorderlab.experiment.config import ExperimentSettings
from reorderlab.experiment.plan.contents import Contents
from reorderlab.experiment.stages import VERSIONS
from reorderlab.report.sources import Origin, origins_table, package_versions
from reorderlab.report.table import write_tsv


def configuration(experiment: ExperimentSettings) -> dict[str, Any]:
    """The settings that decide the scores. Each system has all that differs from the defaults."""
    settings = {"corpus", "seed", "metrics", "variance_pool"}
    systems = {name: experiment.systems[name] for name in Contents(experiment).systems}
    found = experiment.config.model_dump(mode="json", include=settings, exclude_defaults=True)
    return {**found, "seed": experiment.config.seed, "systems": as_json(systems)}


def _weights(experiment: ExperimentSettings) -> pd.DataFrame:
    """The tuned weights of each run."""
    rows = [
        (name, run, feature, weight)
        for name, system in experiment.systems.items()
        for run in range(1, system.tuning.runs + 1)
        if (path := experiment.folder / "systems" / name / f"weights.run{run}.json").exists()
        for feature, weight in store.read_json(path)["weights"].items()
    ]
    return pd.DataFrame(rows, columns=["system", "run", "feature", "weight"])


def keep(experiment: ExperimentSettings, folder: Path) -> None:
    """Write the tables, each run's scores and weights, and what they were made of and with."""
    folder.mkdir()
    for name in ["scores", *(f"tables/{table}" for table in experiment.reported)]:
        shutil.copy(experiment.folder / f"{name}.tsv", folder)

    write_tsv(_weights(experiment), folder / "weights.tsv")
    settings = yaml.safe_dump(configuration(experiment), sort_keys=False, default_flow_style=None)
    (folder / "config.yaml").write_text(settings, encoding="utf-8")
    versions = package_versions() | {f"stage {name}": str(n) for name, n in VERSIONS.items()}
    write_tsv(pd.DataFrame(versions.items(), columns=["name", "version"]), folder / "versions.tsv")

    contents = Contents(experiment)
    tests = list(dict.fromkeys(test for _, test in contents.trials(experiment.reported)))
    sets = as_json(provenance.origins(contents.plans[contents.systems[0]], tests))
    write_tsv(origins_table([Origin(**each) for each in sets]).frame, folder / "corpus.tsv")
