"""What a run shows on the terminal. Snakemake's own account still goes to .snakemake/log/.

It goes by the events that Snakemake gives to logger plugins. Progress, warnings and failures are
read from the jobs' logs, so they show on a cluster too.
"""

import logging
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reorderlab.experiment.plan import Plan
from reorderlab.experiment.stages import PUBLISHING
from reorderlab.messages import ERROR, INTERRUPTED, MISTAKE, WARNING

_PYTHON = shlex.quote(sys.executable)
_PROGRESS_SECONDS = 30
_TAIL_LINES = 20
_NEARLY_FULL_BYTES = 1_000_000
DISK_FULL = "the disk is full. Make room, then run the same command."


def is_disk_full() -> bool:
    usage = shutil.disk_usage(Path())
    return usage.total > 0 and usage.free < _NEARLY_FULL_BYTES  # Some file systems give no sizes.


def labels(plan: Plan) -> dict[Path, str]:
    """What to call each job. Hashes mean nothing to a reader, so systems lend their names."""
    subjects: dict[Path, str] = {}
    for copy, (artifact, _) in plan.published.items():
        if copy.parent.parent == plan.experiment.folder / "systems":
            rest = copy.stem.removeprefix("weights.").replace(".run", " run")
            subjects.setdefault(artifact.path, f"{copy.parent.name} {rest}")
    named = {}
    for path, artifact in plan.artifacts.items():
        arguments = artifact.arguments
        subject = subjects.get(arguments.get("translation", artifact).path, artifact.prefix)
        if "shard" in arguments and arguments["shards"] > 1:
            subject += f" {arguments['shard'] + 1} of {arguments['shards']}"
        named[path] = f"{artifact.stage} [{subject}]"
    return named


@dataclass
class _Running:
    label: str
    log: Path
    counted: bool
    started: float = field(default_factory=time.monotonic)
    shown: str = ""

    def lines(self) -> list[str]:
        try:
            return self.log.read_text(encoding="utf-8", errors="replace").splitlines()
        except OSError:
            return []


class Console:
    """A filter for Snakemake's terminal handler: it drops the chatter and speaks instead."""

    def __init__(self, workflow: Any) -> None:
        self._workflow, self._lock = workflow, threading.RLock()
        self._running: dict[int, _Running] = {}
        self._said: set[str] = set()
        self._started, self._done, self._total = 0.0, 0, 0
        self.labels: Mapping[Path, str] = {}
        self.exit_code = 0
        self._relay: subprocess.Popen[bytes] | None = None
        self._refusal = ""
        if workflow.is_main_process and not workflow.output_settings.verbose:
            for handler in logging.getLogger("snakemake.logging").handlers:
                if handler.name == "DefaultStreamHandler":
                    handler.filters.insert(0, self)

    def begin(self) -> None:
        self._started = time.monotonic()
        threading.Thread(target=self._watch, daemon=True).start()
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._interrupt)
            self._relay = _relay_jobs_errors()
        logging.raiseExceptions = False  # A disk that fills up is told once, not at each line.

    def _interrupt(self, *_: object) -> None:
        self.exit_code = INTERRUPTED
        self.say("Interrupted.")
        raise KeyboardInterrupt

    def say(self, message: str) -> None:
        """Shards of one stage often have the same to say; once is enough."""
        with self._lock:
            if message not in self._said:
                self._said.add(message)
                print(message, file=sys.stderr, flush=True)

    def filter(self, record: logging.LogRecord) -> bool:
        details, dag = vars(record), self._workflow.dag
        if not self._workflow.execution_settings:  # It may be --lint, --report or --unlock.
            starting = self._workflow.dag_settings and dag is None
            return not starting or record.levelno >= logging.WARNING
        with self._lock:
            match getattr(details.get("event"), "name", None), details.get("exception"):
                case "JOB_INFO", _:
                    self._start(details)
                case "JOB_FINISHED", _:
                    self._finish(details["job_id"])
                case "JOB_ERROR", _:
                    return self._fail(details)
                case "SHELLCMD", _:
                    return True
                case "RUN_INFO", _ if self._workflow.dryrun:
                    self.say(record.getMessage())
                case _, "LockException":
                    self._locked()
                case _, "RuleException" if self._running:
                    # The job's own error follows. Snakemake may have failed to write its script.
                    self._refusal = "".join(re.findall(r"\[Errno \d+\] (.*)", record.getMessage()))
                case _ if record.levelno >= logging.WARNING:
                    return not self.exit_code
                case None, _ if self._workflow.deployment_settings.deployment_method:
                    return not self._started  # Making an environment takes minutes.
                case None, _:  # Snakemake says so when there is nothing to be done.
                    return dag is not None and bool(dag.targetjobs) and not len(dag)
        return False

    def _start(self, details: Mapping[str, Any]) -> None:
        rule, output = details["rule_name"], details["output"]
        label = self.labels.get(Path(*output[:1]), rule)
        job = _Running(label, Path(*details["log"][:1]), _counts(rule, output))
        if not self._workflow.dryrun:
            self._running[details["jobid"]] = job
            # A checkpoint adds jobs.
            waiting = self._workflow.dag.needrun_jobs()
            self._total = self._done + sum(_counts(j.rule.name, j.output) for j in waiting)
        elif job.counted and not self._workflow.output_settings.quiet:
            print(label, file=sys.stderr)

    def _finish(self, number: int) -> None:
        if job := self._running.pop(number, None):
            if job.counted:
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
            count = f"{self._done}/{self._total}" if counted else "..."
            self.say(
                f"{_clock(self._started):>7}  {count:>{2 * len(str(self._total)) + 1}}  {message}"
            )

    def _fail(self, details: Mapping[str, Any]) -> bool:
        """Say why a job of ours failed. Of a user's rule, Snakemake's account is let through."""
        # Snakemake lists the failed jobs again at the end.
        job = self._running.pop(details["jobid"], None)
        if not job or self.exit_code == INTERRUPTED or (self._relay and self._relay.poll()):
            return False
        if not job.lines() and details["log"]:
            job.log = Path(details["log"][-1])  # A cluster's own log, if the job never began.
        lines = job.lines()
        mistake = next((n for n, line in enumerate(lines) if line.startswith(ERROR)), None)
        if is_disk_full() or self._refusal:
            self.say(ERROR + (DISK_FULL if is_disk_full() else f"{job.label}: {self._refusal}"))
            self.exit_code = MISTAKE
        elif job.label == details["rule_name"] and mistake is None:
            self.exit_code = self.exit_code or 1
            return True
        elif mistake is not None:
            self.say("\n".join(lines[mistake:]))
            self.exit_code = MISTAKE
        else:
            crashed = any(line.startswith(("Traceback", "Fatal Python error")) for line in lines)
            cause = "failed" if crashed else "was stopped, perhaps for want of memory or time"
            # A cluster's executor knows more, such as Slurm's verdict.
            ending = filter(None, [details["rule_msg"], *lines[-_TAIL_LINES:]])
            self.say("\n    ".join([f"{ERROR}{job.label} {cause}", *ending]))
            self.exit_code = self.exit_code or 1
        self.say(f"The log of {job.label} is {job.log}")
        return False

    def _locked(self) -> None:
        folder = shlex.quote(str(Path.cwd()))
        self.say(
            f"{ERROR}another run has locked this folder. If none is going on, here or on another "
            f"machine, clear the lock:\n    cd {folder} && {_PYTHON} -m reorderlab run --unlock"
        )


def _relay_jobs_errors() -> subprocess.Popen[bytes]:
    """A job that is still importing answers Ctrl-C with a traceback. So what jobs write to the
    terminal goes through `cat`, which the same Ctrl-C ends."""
    own = os.fdopen(os.dup(2), "w", 1, sys.stderr.encoding, "backslashreplace")
    for name in ("reorderlab", "snakemake.logging"):
        for handler in logging.getLogger(name).handlers:
            if isinstance(handler, logging.StreamHandler) and handler.stream is sys.stderr:
                handler.setStream(own)
    sys.stderr = own
    relay = subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=own)
    assert relay.stdin
    os.dup2(relay.stdin.fileno(), 2)
    return relay


def _counts(rule: str, output: list[str]) -> bool:
    """Copying results is not worth a line."""
    return bool(output) and rule not in PUBLISHING


def _clock(since: float) -> str:
    minutes, seconds = divmod(round(time.monotonic() - since), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"
