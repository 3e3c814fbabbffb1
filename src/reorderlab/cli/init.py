"""Start an experiment in a folder. Files that are already there are never overwritten."""

import shlex
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from reorderlab.corpus.builtin import builtin_files
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.experiment.config import HOME, OWN_CONFIG
from reorderlab.io.lines import read_lines

_SAMPLE = {"train": 8000, "dev": 300, "test": 600}
_COPIED = [
    *(
        f"config/{name}.yaml"
        for name in ("quick", "headlines", "pairwise", "models", "diagnosis", "japanese")
    ),
    *("config/corpora/*", "profiles/*/*"),
]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument(
        "--sample", action="store_true", help="put a small part of the demo corpus in DIR/data"
    )


def run(args: Namespace) -> None:
    starter = HOME / "workflow" / "starter"
    files = {OWN_CONFIG: starter / "config.yaml", Path("Snakefile"): starter / "Snakefile"}
    for pattern in _COPIED:
        files |= {path.relative_to(HOME): path for path in sorted(HOME.glob(pattern))}
    contents = {name: source.read_bytes() for name, source in files.items()}
    if args.sample:
        contents |= dict(_sample())
    for name, content in contents.items():
        path = args.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with path.open("xb") as file:
                file.write(content)
        except FileExistsError:
            print(f"Kept the existing {path}")
    print(
        f"The experiment is {args.folder / OWN_CONFIG}. Next:\n\n"
        f"    cd {shlex.quote(str(args.folder))}\n"
        "    reorderlab run --configfile config/quick.yaml   # a trial on a little data\n"
        "    reorderlab run"
    )


def _sample() -> Iterator[tuple[Path, bytes]]:
    for part, size in _SAMPLE.items():
        files = builtin_files(CorpusSettings.model_construct(), f"demo/{part}")
        for path in (files.source, *files.translations):
            text = "".join(f"{line}\n" for line in islice(read_lines(path), size))
            yield Path("data", path.name), text.encode()
