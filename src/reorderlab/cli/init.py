"""Start an experiment in a folder. Files that are already there are never overwritten."""

import shlex
from argparse import ArgumentParser, Namespace
from pathlib import Path

from reorderlab.experiment.config import HOME, OWN_CONFIG

_COPIED = [
    *(f"config/{name}.yaml" for name in ("quick", "headlines", "pairwise", "models", "japanese")),
    *("config/corpora/*", "profiles/*/*"),
]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR")


def run(args: Namespace) -> None:
    starter = HOME / "workflow" / "starter"
    files = {OWN_CONFIG: starter / "config.yaml", Path("Snakefile"): starter / "Snakefile"}
    for pattern in _COPIED:
        files |= {path.relative_to(HOME): path for path in sorted(HOME.glob(pattern))}
    for name, source in files.items():
        path = args.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with path.open("xb") as file:
                file.write(source.read_bytes())
        except FileExistsError:
            print(f"Kept the existing {path}")
    print(
        f"The experiment is {args.folder / OWN_CONFIG}. Next:\n\n"
        f"    cd {shlex.quote(str(args.folder))}\n"
        "    reorderlab run --configfile config/quick.yaml   # a trial on a little data\n"
        "    reorderlab run"
    )
