import sys
from pathlib import Path

from reorderlab.experiment.workflow import Workflow

lab = Workflow(workflow)

PYTHON = sys.executable
COUNTING_MB = lab.config.memory_mb
JOB = (
    "{PYTHON:q} -m reorderlab.jobs {output:q} --log {log:q}"
    " --threads {threads} --memory-mb {COUNTING_MB}"
)


def needs(megabytes, minutes):
    """A rule's resources, given for the papers' FBIS corpus. Each retry doubles them."""
    return {
        "mem_mb": lambda wildcards, attempt: megabytes * 2 ** (attempt - 1),
        "runtime": lambda wildcards, attempt: minutes * 2 ** (attempt - 1),
    }


wildcard_constraints:
    name="[A-Za-z0-9-]+",
