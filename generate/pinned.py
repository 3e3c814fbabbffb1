"""Pin the names and contents of the toy run's artifacts, so that none can change and keep its name.

It adds new names, and never changes what a name has been pinned to.
"""

import gzip
import hashlib
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

TESTS = Path(__file__).resolve().parent.parent / "tests"
PINNED = TESTS / "workflow" / "pinned.json"
# Checksums and the binary LM follow from the rest. Times and libraries' versions vary.
_VARYING = re.compile(r'"checksums": \{.*?\}|"checksum": "\w+"|"seconds": \[.*?\]|version:[\d.]+')
# Where no model scores the merges, all bracketings tie, and a processor's rounding picks one.
_UNSCORED_MERGE = re.compile(r'\{"begin": [^{}]*"models": \[\]\}')
_REAL = re.compile(r"\d+\.\d+(?:e[-+]\d+)?|\d+e-\d+")


def summary(artifact: Path) -> tuple[str, float]:
    """A digest of all but its real numbers, and their sum: processors round differently."""
    digest, total = hashlib.sha256(), 0.0
    for path in sorted(artifact.rglob("[!.]*.*")):
        digest.update(path.name.encode())
        if path.suffix == ".npy":
            values = np.load(path)
            if values.dtype.kind == "f":
                total += float(np.abs(values[np.isfinite(values)]).sum(dtype=float))
                values = np.array(values.shape)
            digest.update(values.tobytes())
        elif path.suffix != ".kenlm":
            data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
            text = _UNSCORED_MERGE.sub("", _VARYING.sub("", data.decode()))
            total += sum(map(float, _REAL.findall(text)))
            digest.update(re.sub(f"-?(?:{_REAL.pattern})", "", text).encode())
    return digest.hexdigest()[:16], float(f"{total:.7g}")


def summaries(folder: Path) -> dict[str, tuple[str, float]]:
    artifacts = sorted(folder.glob("artifacts/*/[!.]*/"))
    return {f"{a.parent.name}/{a.name}": summary(a) for a in artifacts if a.parent.name != "report"}


def changed(found: dict[str, tuple[str, float]]) -> list[str]:
    pinned = json.loads(PINNED.read_text())
    return [
        name
        for name, (digest, total) in found.items()
        if name in pinned
        and not (digest == pinned[name][0] and math.isclose(total, pinned[name][1], rel_tol=1e-3))
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        subprocess.run([sys.executable, TESTS / "toy.py"], cwd=name, check=True)
        command = [sys.executable, "-m", "reorderlab", "run", "--quiet"]
        subprocess.run(command, cwd=name, check=True, stdout=subprocess.DEVNULL)
        found = summaries(Path(name))
    if names := changed(found):
        sys.exit(f"Raise the versions of these stages in experiment/stages.py: {names}")
    lines = (f" {json.dumps(name)}: {json.dumps(each)}" for name, each in found.items())
    PINNED.write_text("{\n" + ",\n".join(lines) + "\n}\n")
