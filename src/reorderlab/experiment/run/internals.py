"""All that we take from Snakemake's undocumented parts, each with its reason.

tests/workflow/test_module.py tests each against the Snakemake that is installed.
"""

import logging.handlers
from pathlib import Path
from typing import Any

from snakemake.logging import logger
from snakemake.settings.types import DeploymentMethod

_USUAL_JOBS_A_SECOND = 100


class Internals:
    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow

    @property
    def is_configured_module(self) -> bool:
        """A module with a `config:` must ignore the files of the workflow that uses it."""
        return bool(self._workflow.modifier.skip_configfile)

    @property
    def config_layers(self) -> tuple[list[str], dict[str, Any]]:
        """The files and --config apart: merged, they would mix one corpus into another."""
        return list(self._workflow.configfiles), dict(self._workflow.config_settings.config)

    @property
    def is_main_process(self) -> bool:
        """A cluster's job reads the Snakefile too, and must not plan again."""
        return bool(self._workflow.is_main_process)

    @property
    def is_scheduling(self) -> bool:
        """In a run or a dry run. A graph or a report is to show finished jobs too."""
        return self.is_main_process and self._workflow.execution_settings is not None

    @property
    def is_writing(self) -> bool:
        """In a real run. A module has no `onstart` to tell it."""
        return self.is_scheduling and not (self._workflow.dryrun or self._workflow.touch)

    @property
    def uses_conda(self) -> bool:
        """Jobs then run with their environment's Python, and otherwise with Snakemake's own."""
        return DeploymentMethod.CONDA in self._workflow.deployment_settings.deployment_method

    @property
    def cores(self) -> int:
        """`workflow.cores` raises an error where none are given, as in a dry run."""
        return int(self._workflow.resource_settings.cores or 1)

    @property
    def targets(self) -> set[str]:
        """The files and rules that the command names, for printing the tables among them."""
        return set(self._workflow.dag_settings.targets)

    def rules_for(self, path: Path) -> list[Any]:
        """Planning must wait for a file that a user's rule makes."""
        return [rule for rule in self._workflow.rules if rule.is_producer(str(path))]

    def is_forced(self, output: Path) -> bool:
        """By --forcerun or the like. What was made from it is void, asked for or not."""
        dag, file = self._workflow.dag, str(output)
        return file in dag.forcefiles or any(rule.is_producer(file) for rule in dag.forcerules)

    def force(self, output: Path) -> None:
        """A Snakefile has no other way to say that a file which exists is stale or damaged."""
        self._workflow.dag.forcefiles.add(str(output))

    def unlock(self) -> None:
        """As --unlock does, after a killed run. That option would end this run too."""
        self._workflow.persistence.cleanup_locks()
        (self._workflow.persistence.path / "locks").mkdir(exist_ok=True)

    def lift_rate_limit(self) -> None:
        """The limit wakes the scheduler each second, once for every job that has run. After a few
        hundred jobs that takes a core. No option turns it off, and local jobs never reach it."""
        settings = self._workflow.scheduling_settings
        limit = settings.max_jobs_per_timespan
        is_idle = limit and limit.max_jobs >= _USUAL_JOBS_A_SECOND * limit.timespan
        if is_idle and self._workflow.local_exec:
            settings.max_jobs_per_timespan = None

    def logger_plugins(self) -> list[Any]:
        """Once they have handled every event so far: ours knows the exit code."""
        for handler in logger.handlers:
            if isinstance(handler, logging.handlers.QueueHandler):
                handler.queue.join()  # type: ignore[attr-defined]
        return list(self._workflow.logger_manager.get_log_handlers())
