"""A run's progress on the terminal: `snakemake --logger reorderlab`, which the profile sets.

Snakemake finds a logger plugin by this package's name. Its own account still goes to
.snakemake/log/. Warnings and failures are read from the jobs' logs, so they show on a cluster too.
"""

import logging
import shlex
import signal
import sys
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from snakemake.logging import DefaultFilter, DefaultFormatter
from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from reorderlab.messages import DISK_FULL, ERROR, INTERRUPTED, MISTAKE, WARNING, is_disk_full
from snakemake_logger_plugin_reorderlab.forecast import Forecast

_PROGRESS_SECONDS = 30
_EARLY = 0.75
"""Of the jobs: the headline table is printed at once if no more than these are done."""
_TAIL_LINES = 20
_COPYING = ("publish", "publish_plots", "record_results")
_UNCOUNTED = (*_COPYING, "all", "results", "total")


@dataclass
class _Job:
    rule: str
    label: str
    log: Path
    is_ours: bool
    started: float = field(default_factory=time.monotonic)
    shown: str = ""

    def lines(self) -> list[str]:
        try:
            return self.log.read_text(encoding="utf-8", errors="replace").splitlines()
        except OSError:
            return []


class LogHandler(LogHandlerBase):
    writes_to_stream, writes_to_file = True, False
    has_filter, has_formatter, needs_rulegraph = True, True, False

    def __post_init__(self) -> None:
        settings: Any = self.common_settings
        self._account = DefaultFormatter(settings.quiet, settings.show_failed_logs)
        self._wanted = DefaultFilter(
            settings.quiet, settings.debug_dag, settings.verbose, False, settings.printshellcmds
        )
        self._jobs: dict[int, _Job] = {}
        self._said: set[str] = set()
        self._remarks: list[str] | None = []
        """Snakemake's, which are the whole answer to --lint or the like. None in a run."""
        self._started, self._done, self._total = time.monotonic(), 0, 0
        self._early: list[Path] = []
        self._awaited: dict[int, Path] = {}
        self._forecast = Forecast({})
        self._has_work = False
        self.exit_code = 0

    def begin(self, early: list[Path]) -> None:
        """Called as the first job is about to start. The `early` files are printed once made."""
        self._started, self._early = time.monotonic(), early
        threading.Thread(target=self._watch, daemon=True).start()
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._interrupt)
        logging.raiseExceptions = False  # A disk that fills up is told once, not at each line.

    def _interrupt(self, *_: object) -> None:
        self.exit_code = INTERRUPTED
        self.say("Interrupted.")
        raise KeyboardInterrupt

    def say(self, message: str) -> None:
        """Shards of one stage often have the same to say; once is enough."""
        if message and message not in self._said:
            self._said.add(message)
            print(f"{message}\n", end="", file=sys.stderr, flush=True)

    def emit(self, record: logging.LogRecord) -> None:
        details, settings = vars(record), self.common_settings
        if settings.verbose or settings.debug_dag:
            self._pass_on(record)
        match details.get("event"):
            case LogEvent.WORKFLOW_STARTED:
                self._remarks = None
            case LogEvent.RUN_INFO:
                self._has_work = True
                counts = details["stats"].items()
                counted = {rule: count for rule, count in counts if rule not in _UNCOUNTED}
                self._total, self._forecast = sum(counted.values()), Forecast(counted)
                if settings.dryrun:
                    self.say(record.getMessage())
            case LogEvent.JOB_INFO:
                self._start(details)
            case LogEvent.JOB_FINISHED:
                self._finish(details["job_id"])
            case LogEvent.JOB_ERROR:
                self._fail(record)
            case LogEvent.SHELLCMD:
                self._pass_on(record)
            case LogEvent.ERROR if details.get("exception") == "LockException":
                self._locked()
            case LogEvent.ERROR if self._jobs:
                pass  # The failed job's own event follows.
            case _ if record.levelno >= logging.WARNING:
                if not self.exit_code:
                    self.say(self._account.format(record))
                self._has_work |= record.levelno >= logging.ERROR
            case None if self._remarks is not None:
                self._remarks.append(record.getMessage())

    def close(self) -> None:
        if not (self.exit_code or self._has_work or self.common_settings.quiet):
            idle = "Nothing to be done: the results are current."
            self.say(idle if self._remarks is None else "\n".join(self._remarks))
        super().close()

    def _pass_on(self, record: logging.LogRecord) -> None:
        if self._wanted.filter(record):
            self.say(self._account.format(record))

    def _start(self, details: dict[str, Any]) -> None:
        rule = details["rule_name"]
        for file in self._early:
            if str(file.parent) in details["output"]:
                self._awaited[details["jobid"]] = file
        if rule in _COPYING or not details["output"]:
            return
        is_ours = "stage" in details["wildcards"] and bool(details["rule_msg"])
        job = _Job(
            rule, details["rule_msg"] if is_ours else rule, Path(*details["log"][:1]), is_ours
        )
        if not self.common_settings.dryrun:
            self._jobs[details["jobid"]] = job
        elif not self.common_settings.quiet:
            print(job.label, file=sys.stderr)

    def _finish(self, number: int) -> None:
        # The end of the run prints it anyway.
        if (table := self._awaited.pop(number, None)) and self._done < _EARLY * self._total:
            self._show(table)
        if job := self._jobs.pop(number, None):
            self._done += 1
            self._forecast.add(job.rule, time.monotonic() - job.started)
            # A checkpoint adds jobs that Snakemake does not count again.
            count = f"{self._done}/{self._total}" if self._done <= self._total else f"{self._done}"
            self._progress(count, f"{job.label} ({_clock(job.started)}){self._left()}")
            for line in job.lines():
                if line.startswith(WARNING):
                    self.say(f"{WARNING}{job.label}: {line.removeprefix(WARNING)}")

    def _show(self, table: Path) -> None:
        if not self.common_settings.quiet:
            self.say(f"\n{table.read_text(encoding='utf-8')}")

    def _left(self) -> str:
        seconds = self._forecast.left(time.monotonic() - self._started)
        return f", about {round(seconds / 60)} min left" if seconds > 60 else ""

    def _watch(self) -> None:
        while True:
            time.sleep(_PROGRESS_SECONDS)
            for job in list(self._jobs.values()):
                latest = (job.lines() or [""])[-1]
                if time.monotonic() > job.started + _PROGRESS_SECONDS and latest != job.shown:
                    job.shown = latest
                    self._progress("...", f"{job.label}: {latest}")

    def _progress(self, count: str, message: str) -> None:
        if not self.common_settings.quiet:
            width = 2 * len(str(self._total)) + 1
            self.say(f"{_clock(self._started):>7}  {count:>{width}}  {message}")

    def _fail(self, record: logging.LogRecord) -> None:
        """Say why a job of ours failed. Of a user's rule, Snakemake's account is let through."""
        details = vars(record)
        job = self._jobs.pop(details["jobid"], None)
        # Ctrl-C can end a job before it reaches this process.
        if self.exit_code == INTERRUPTED or (job and job.lines()[-1:] == ["KeyboardInterrupt"]):
            return
        if details["rule_name"] in _COPYING:  # It has given its own message.
            self.exit_code = MISTAKE
        if not job:  # Snakemake lists the failed jobs again at the end.
            return
        if not job.is_ours:
            self.exit_code = self.exit_code or 1
            self.say(self._account.format(record))
            return
        if not job.lines():
            job.log = Path(details["log"][-1])  # A cluster's own log, if the job never began.
        lines = job.lines()
        mistake = next((n for n, line in enumerate(lines) if line.startswith(ERROR)), None)
        if is_disk_full() or mistake is not None:
            self.say(ERROR + DISK_FULL if is_disk_full() else "\n".join(lines[mistake:]))
            self.exit_code = MISTAKE
        else:
            crashed = any(line.startswith(("Traceback", "Fatal Python error")) for line in lines)
            cause = "failed" if crashed else "was stopped, perhaps for want of memory or time"
            # A cluster's executor knows more, such as Slurm's verdict.
            ending = filter(None, [details["rule_msg"], *lines[-_TAIL_LINES:]])
            self.say("\n    ".join([f"{ERROR}{job.label} {cause}", *ending]))
            self.exit_code = self.exit_code or 1
        self.say(f"The log of {job.label} is {job.log}")

    def _locked(self) -> None:
        self.exit_code = 1
        folder, python = shlex.quote(str(Path.cwd())), shlex.quote(sys.executable)
        self.say(
            f"{ERROR}another run has locked this folder. If none is going on, here or on another "
            f"machine, clear the lock:\n    cd {folder} && {python} -m reorderlab run --unlock"
        )


def _clock(since: float) -> str:
    minutes, seconds = divmod(round(time.monotonic() - since), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"
