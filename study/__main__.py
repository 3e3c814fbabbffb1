"""Run parts of the study, keep their tables in docs/study/, and write docs/results.md again.

A run that was stopped goes on where it was.
"""

import argparse
import subprocess
import sys

from study.keep import keep
from study.parts import PARTS


def main() -> int:
    parser = argparse.ArgumentParser("python -m study", description=__doc__)
    names = [*dict.fromkeys(part.corpus for part in PARTS), *(part.name for part in PARTS)]
    parser.add_argument("name", choices=names, help="a corpus, or one part")
    parser.add_argument("--cores", default="all")
    args = parser.parse_args()
    for part in PARTS:
        if args.name in (part.corpus, part.name):
            command = [sys.executable, "-m", "reorderlab", "run", "--cores", args.cores]
            command += ["--config", f"name={part.name}", "--configfile", *map(str, part.files)]
            if status := subprocess.call(command):
                return status
            keep(part.experiment(), part.folder)
    return 0


sys.exit(main())
