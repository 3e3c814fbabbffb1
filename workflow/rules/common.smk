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
    """An artifact's name tells all that it is made from, so its time counts only under -R."""
    if isinstance(paths, list):
        return list(map(timeless, paths))
    return str(paths) if Path(paths) in lab.redone else ancient(str(paths))


def artifact(key):
    """An input: the artifact that the plan gives a job under this key, or those inside it."""
    return lambda wildcards: timeless(lab.inputs(wildcards.name, key))


def downloads(wildcards):
    """An input: what a job needs in the cache."""
    return timeless(lab.downloads(wildcards.name))


def option(key):
    """A param. It is part of the output's name, so Snakemake need not watch it for changes."""
    return lambda wildcards, output: lab.recipe(wildcards.name).argument(key)


def needs(megabytes, minutes):
    """A rule's resources, given for the papers' FBIS corpus. Each retry doubles them."""
    return {
        "mem_mb": lambda wildcards, attempt: megabytes * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: minutes * 2 ** (attempt - 1),
    }


wildcard_constraints:
    name="[A-Za-z0-9-]+",
