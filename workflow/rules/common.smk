import shlex
import sys
from pathlib import Path

from reorderlab.experiment.workflow import OWN_FILES, Lab

lab = Lab(workflow, wait=lambda: checkpoints.own_files.get())

ENV = "../../envs/jobs.yaml"
COUNTING_MB = lab.config.memory_mb

# `script:` puts this into a shell command as it is. A path without spaces or quotes stays the same.
sys.executable = shlex.quote(sys.executable)


def timeless(paths):
    """Artifacts as inputs. A copy of the folder gives them any times, so those must not count."""
    if isinstance(paths, list):
        return list(map(timeless, paths))
    return ancient(str(paths)) if lab.is_final(Path(paths)) else str(paths)


def artifact(key):
    """An input: the artifact that the plan gives a job under this key, or those inside it."""
    return lambda wildcards: timeless(lab.inputs(wildcards.name, key))


def results_record(file):
    """An input of the rule that publishes this file."""
    record = str(rules.record_results.output[0])
    return record if lab.follows_tidying(file) else ancient(record)


def companions(file):
    """Inputs of a table's copy, so that asking for a table publishes what it compares."""
    files, current = lab.companions(file)
    return ancient(files) if current else files


def option(key):
    """A param. It is part of the output's name, so Snakemake need not watch it for changes."""
    return lambda wildcards, output: lab.recipe(wildcards.name).argument(key)


def needs(megabytes, minutes):
    """A rule's resources, given for the papers' FBIS corpus. Each retry doubles them."""
    return {
        "mem_mb": lambda wildcards, attempt: megabytes * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: minutes * 2 ** (attempt - 1),
    }


def gpus(wildcards):
    """A resource, which is left unset unless a setting asks for it."""
    return lab.recipe(wildcards.name).argument("gpus")


wildcard_constraints:
    name="[A-Za-z0-9-]+",
