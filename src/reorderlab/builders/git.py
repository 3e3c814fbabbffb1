"""Reading the git repositories that corpora are built from."""

import logging
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

from reorderlab.errors import UserError

log = logging.getLogger(__name__)

_BLOBS_AT_ONCE = 1000


@dataclass(frozen=True)
class Repository:
    address: str
    """A git URL, or the folder of a clone."""
    remedy: str
    """What to tell a user for whom it is the wrong one."""

    @contextmanager
    def local(self, commit: str, scratch: Path, *, history: bool) -> Iterator[Self]:
        """A local clone as it is, or a temporary copy of a URL's commit."""
        if ":" not in self.address or Path(self.address).is_dir():
            yield self
            return
        with tempfile.TemporaryDirectory(prefix=".clone", dir=scratch) as folder:
            log.info("Cloning %s", self.address)
            self._run(folder, ["init", "--bare", "--quiet"])
            depth = [] if history else ["--depth=1"]
            self._run(folder, ["fetch", "--quiet", *depth, "--", self.address, commit])
            yield replace(self, address=folder)

    def git(self, *arguments: str, stdin: str = "") -> bytes:
        return self._run(self.address, arguments, stdin)

    def files(self, commit: str, folder: str) -> dict[str, str]:
        """The blob of each file under a folder, by its path there."""
        listing = self.git("ls-tree", "-rz", "--full-tree", commit, f"{folder}/")
        entries = (each.partition("\t") for each in listing.decode(errors="replace").split("\0"))
        return {path[len(folder) + 1 :]: about.split()[2] for about, _, path in entries if path}

    def read(self, blobs: Sequence[str]) -> Iterator[str]:
        for begin in range(0, len(blobs), _BLOBS_AT_ONCE):
            wanted = "".join(f"{blob}\n" for blob in blobs[begin : begin + _BLOBS_AT_ONCE])
            output, at = self.git("cat-file", "--batch", stdin=wanted), 0
            while at < len(output):
                start = output.index(b"\n", at) + 1
                if not (size := output[at:start].split()[-1]).isdigit():
                    raise UserError("the clone lacks some files", self.remedy, path=self.address)
                at = start + int(size) + 1
                yield output[start : at - 1].decode("utf-8-sig", "replace")

    def _run(self, folder: str, arguments: Sequence[str], stdin: str = "") -> bytes:
        command = ["git", "-C", str(Path(folder).expanduser()), *arguments]
        try:
            done = subprocess.run(command, input=stdin.encode(), capture_output=True)
        except FileNotFoundError:
            raise UserError("building this corpus needs git", "Install it.") from None
        if done.returncode:
            cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
            raise UserError(f"git failed ({cause})", self.remedy, path=self.address)
        return done.stdout
