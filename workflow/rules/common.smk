import sys
from pathlib import Path

from reorderlab.experiment.config import HOME
from reorderlab.experiment.run import handlers
from reorderlab.experiment.run.jobs import Jobs
from reorderlab.experiment.run.lab import OWN_FILES, Lab
from reorderlab.experiment.run.publishing import Publishing


def artifact(key):
    """An input: the artifacts that the job's recipe has under this key."""
    return lambda wildcards: jobs.inputs(wildcards, key)


def folder_of(stage):
    """The output of a stage's jobs."""
    return directory(f"artifacts/{{stage,{stage}}}/{{name,[A-Za-z0-9-]+}}")


def needs(megabytes, minutes):
    """A rule's resources, given for the papers' FBIS corpus. Each retry doubles them."""
    return {
        "mem_mb": lambda wildcards, attempt: megabytes * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: minutes * 2 ** (attempt - 1),
        "gpu": lambda wildcards: 1 if jobs.recipe(wildcards).gpu else None,
    }


def python(wildcards, output):
    """A param. Snakemake does not watch one for changes if it takes the `output`."""
    return "python" if lab.snakemake.uses_conda else sys.executable
