"""Run parts of the study, and keep their tables in docs/study/.

A run that was stopped goes on where it was. Afterwards, `make generated` writes the pages.
"""

import argparse
import subprocess
import sys

from reorderlab.io.atomic import atomic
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
            with atomic(part.folder) as draft:
                keep(part.experiment(), draft)
    return 0


sys.exit(main())
