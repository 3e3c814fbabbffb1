"""The experiment that a Snakefile runs: its configuration and, once it is needed, its plan."""

import json
import logging
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import ROOT
from reorderlab.experiment.loading import load_experiment
from reorderlab.experiment.lock import presence
from reorderlab.experiment.plan.contents import Contents
from reorderlab.experiment.plan.experiment import Plan
from reorderlab.experiment.run.deployment import deployment_variables
from reorderlab.experiment.run.internals import Internals
from reorderlab.messages import complain, log_to_stderr, refuse_full_disk
from snakemake_logger_plugin_reorderlab import LogHandler as Console

CONFIGFILES = "REORDERLAB_CONFIGFILES"
"""How `reorderlab run` names the configuration files: Snakemake's reader takes only UTF-8."""
OWN_FILES = ROOT / ".own-files"
"""The output of the checkpoint that waits for a user's rules."""


class Lab:
    def __init__(
        self, workflow: Any, config: Mapping[str, Any], prefix: Path, wait: Callable[[], object]
    ) -> None:
        """`workflow` and `config` are Snakemake's. `wait` raises until the checkpoint has run."""
        self.snakemake, self._wait = Internals(workflow), wait
        os.environ.update(deployment_variables())
        log_to_stderr()
        logging.getLogger("reorderlab").propagate = False  # The root logger has a handler too.
        with self.or_exit():
            refuse_full_disk()
            if self.snakemake.is_configured_module:
                experiment = load_experiment(overrides=config, of_module=True)
            else:
                files, overrides = self.snakemake.config_layers
                files = [*json.loads(os.environ.get(CONFIGFILES, "[]")), *files]
                experiment = load_experiment(list(map(Path, files)), overrides)
            self.experiment = replace(experiment, prefix=prefix)
            self.offered = Contents(self.experiment).offered
        self.config, self.prefix = experiment.config, prefix

    @property
    def console(self) -> Console | None:
        """Our logger plugin, unless the profile has none."""
        plugins = self.snakemake.logger_plugins()
        return next((each for each in plugins if isinstance(each, Console)), None)

    @contextmanager
    def or_exit(self) -> Iterator[None]:
        """Give a user's mistake as one message; Snakemake would wrap it in a traceback."""
        try:
            yield
        except (UserError, OSError) as error:
            console, code = self.console, complain(error)
            if console:
                console.exit_code = code
            sys.exit(code)

    @cached_property
    def made_by_rules(self) -> list[str]:
        """The files that the configuration names and a user's rules make."""
        makers = {path: self.snakemake.rules_for(path) for path in self.experiment.own_files()}
        with self.or_exit():
            for path, rule in ((path, rule) for path, rules in makers.items() for rule in rules):
                if any(str(read).startswith(f"{self.experiment.folder}/") for read in rule.input):
                    cause = f"rule {rule.name} makes it from this experiment's results"
                    raise UserError(cause, "Make those under another `name`.", path=path)
        return [str(path) for path, rules in makers.items() if rules]

    @cached_property
    def plan(self) -> Plan:
        """It waits until every rule is known, since a user's may make a file that enters a name."""
        if self.snakemake.is_writing:
            self.snakemake.lift_rate_limit()
            if presence().take_over():
                self.snakemake.unlock()
        if self.made_by_rules:
            if not all(
                path.exists() for path in [self.prefix / OWN_FILES, *map(Path, self.made_by_rules)]
            ):
                self.snakemake.force(self.prefix / OWN_FILES)
            self._wait()
        with self.or_exit():
            plan = Plan(self.experiment)
            _ = plan.artifacts  # Planning them finds the remaining mistakes.
        return plan

    @property
    def is_planned(self) -> bool:
        return "plan" in vars(self)
