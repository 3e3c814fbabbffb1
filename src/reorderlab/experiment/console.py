"""What a run shows on the terminal. Snakemake's own account still goes to .snakemake/log/.

Progress, warnings and failures are read from the jobs' logs, so they show on a cluster too.
"""

import logging
import os
import shlex
import shutil
import sys
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reorderlab.cli import ERROR, WARNING

_PROGRESS_SECONDS = 30
_TAIL_LINES = 20
_NEARLY_FULL_BYTES = 1_000_000
_REPEATED = ("Exiting because a job", "At least one job did not", "CalledProcessError")
_INTERRUPTED = 130
_INTERRUPTIONS = ("Terminating processes on user", "SIGINT", f"exit status {_INTERRUPTED}")


@dataclass
class _Running:
    label: str
    log: Path
    started: float = field(default_factory=time.monotonic)
    shown: str = ""

    def lines(self) -> list[str]:
        try:
            return self.log.read_text(encoding="utf-8", errors="replace").splitlines()
        except OSError:
            return []


class Console:
    """A filter for Snakemake's terminal handler: it drops the chatter and speaks instead."""

    def __init__(self, workflow: Any, labels: Mapping[Path, str]) -> None:
        self._workflow, self._labels = workflow, labels
        self._running: dict[int, _Running] = {}
        self._said: set[str] = set()
        self._lock = threading.RLock()
        self._started, self._done, self._total = time.monotonic(), 0, 0
        self.exit_code = 0
        """After a failure, 2 if it was the user's mistake, 130 for Ctrl-C, and otherwise 1."""

    def attach(self) -> None:
        for handler in logging.getLogger("snakemake.logging").handlers:
            if handler.name == "DefaultStreamHandler":
                handler.filters.insert(0, self)

    def begin(self, jobs: int) -> None:
        self._started, self._total = time.monotonic(), jobs
        threading.Thread(target=self._watch, daemon=True).start()

    def say(self, message: str) -> None:
        """Shards of one stage often have the same to say; once is enough."""
        with self._lock:
            if message not in self._said:
                self._said.add(message)
                print(message, file=sys.stderr, flush=True)

    def filter(self, record: logging.LogRecord) -> bool:
        details, message = vars(record), str(record.msg)
        with self._lock:
            match getattr(details.get("event"), "name", None):
                case "JOB_INFO":
                    self._start(details)
                case "JOB_FINISHED":
                    self._finish(details["job_id"])
                case "JOB_ERROR":
                    self._fail(details)
                case "SHELLCMD":
                    return True
                case "RUN_INFO" if self._workflow.dryrun:
                    self.say(message)
                case _ if details.get("exception") == "LockException":
                    self._locked()
                case _ if message.startswith("Nothing to be done"):
                    self.say("Nothing to be done: the results are up to date.")
                case _ if any(sign in message for sign in _INTERRUPTIONS):
                    self.say("Interrupted.")
                    self.exit_code = _INTERRUPTED
                case _ if record.levelno >= logging.WARNING:
                    if not any(phrase in message for phrase in _REPEATED):
                        self.say(message.strip())
                case _:
                    return message.startswith(("Unlocked", "Will exit", "Trying to restart"))
        return False

    def _start(self, details: Mapping[str, Any]) -> None:
        label = self._labels.get(Path(*details["output"][:1]))
        if label and self._workflow.dryrun:
            if not self._workflow.output_settings.quiet:
                print(label, file=sys.stderr)
        elif label:
            self._running[details["jobid"]] = _Running(label, Path(details["log"][0]))

    def _finish(self, number: int) -> None:
        if job := self._running.pop(number, None):
            self._done += 1
            self._progress(f"{job.label} ({_clock(job.started)})", counted=True)
            for line in job.lines():
                if line.startswith(WARNING):
                    self.say(f"{WARNING}{job.label}: {line.removeprefix(WARNING)}")

    def _watch(self) -> None:
        while True:
            time.sleep(_PROGRESS_SECONDS)
            with self._lock:
                for job in self._running.values():
                    latest = (job.lines() or [""])[-1]
                    if time.monotonic() > job.started + _PROGRESS_SECONDS and latest != job.shown:
                        job.shown = latest
                        self._progress(f"{job.label}: {latest}", counted=False)

    def _progress(self, message: str, counted: bool) -> None:
        if not self._workflow.output_settings.quiet:
            width = 2 * len(str(self._total)) + 1
            count = f"{self._done}/{self._total}" if counted else "..."
            self.say(f"{_clock(self._started):>7}  {count:>{width}}  {message}")

    def _fail(self, details: Mapping[str, Any]) -> None:
        job = self._running.pop(details["jobid"], None)
        if self.exit_code == _INTERRUPTED:
            return
        if job is None:
            if Path(*details["output"][:1]) in self._labels:
                return  # Snakemake lists the failed jobs again at the end.
            job = _Running(details["rule_name"], Path(*details["log"][:1]))
        if not job.lines() and details["log"]:
            job.log = Path(details["log"][-1])  # A cluster's own log, if the job never began.
        lines = job.lines()
        mistake = next((n for n, line in enumerate(lines) if line.startswith(ERROR)), None)
        if shutil.disk_usage(Path()).free < _NEARLY_FULL_BYTES:
            self.say(f"{ERROR}the disk is full. Make room, then run the same command.")
            self.exit_code = 2
        elif mistake is not None:
            self.say("\n".join(lines[mistake:]))
            self.exit_code = 2
        else:
            crashed = any(line.startswith(("Traceback", "Fatal Python error")) for line in lines)
            cause = "failed" if crashed else "was stopped, perhaps for want of memory or time"
            # A cluster's executor knows more, such as Slurm's verdict.
            ending = filter(None, [details["rule_msg"], *lines[-_TAIL_LINES:]])
            self.say("\n    ".join([f"{ERROR}{job.label} {cause}", *ending]))
            self.exit_code = self.exit_code or 1
        self.say(f"The log of {job.label} is {job.log}")

    def _locked(self) -> None:
        python, folder = shlex.quote(sys.executable), shlex.quote(os.fspath(Path.cwd()))
        self.say(
            f"{ERROR}another run has locked this folder. If none is going on, here or on another "
            f"machine, clear the lock:\n    cd {folder} && {python} -m reorderlab run --unlock"
        )


def _clock(since: float) -> str:
    minutes, seconds = divmod(round(time.monotonic() - since), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"
