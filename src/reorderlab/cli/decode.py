"""Translate tokenised text or PLF lattices with a Moses phrase-based model.

A flag replaces the ini file's section of the same name. The whole input is read first, so that
only the phrase pairs that it can use are loaded.
"""

import logging
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path

from reorderlab.decode.lattice import MAX_NODES, Lattice
from reorderlab.decode.moses import MosesModel
from reorderlab.decode.moses_ini import MosesIni
from reorderlab.errors import UserError
from reorderlab.io.lines import read_lines, split_words, write_lines

log = logging.getLogger(__name__)

_BATCH = 500
# Each setting's other spellings, its value and its help.
_FLAGS = {
    "input-file": (["-i"], "FILE", "read this instead of standard input"),
    "inputtype": ([], "N", "0 for text, 2 for lattices in PLF"),
    "distortion-limit": (["-dl"], "N", "the longest jump; -1 for no limit"),
    "max-phrase-length": ([], "N", "the most words in a source phrase"),
    "max-trans-opt-per-coverage": ([], "N", "the most translations of a span; 0 for all"),
    "search-algorithm": ([], "N", "0 for stack search, 1 for cube pruning"),
    "stack": (["-s"], "N", "the most hypotheses in a stack"),
    "cube-pruning-pop-limit": (["-cbp"], "N", "the most candidates that cube pruning tries"),
    "beam-threshold": (["-b"], "SHARE", "drop what is less probable than this share of the best"),
    "threads": (["-th"], "N", "a number, or all"),
    "verbose": (["-v"], "N", "0 for no log of progress"),
}
_OTHER_FLAGS = "f config encoding n-best-list include-segmentation-in-n-best h help".split()  # noqa: SIM905


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-f", "-config", "--config", type=Path, required=True, metavar="INI")
    for name, (others, value, meaning) in _FLAGS.items():
        parser.add_argument(*others, f"-{name}", f"--{name}", nargs=1, metavar=value, help=meaning)
    parser.add_argument("--encoding", help="of the input; default: UTF-8, UTF-16 or GB18030")
    parser.add_argument(
        "-n-best-list",
        "--n-best-list",
        nargs="+",
        metavar=("FILE N", "distinct"),
        help="write N translations of each line to FILE; - is standard output",
    )
    parser.add_argument(
        "-include-segmentation-in-n-best",
        "--include-segmentation-in-n-best",
        nargs="*",
        metavar="true|false",
        help="list each translation's spans",
    )


def screen(words: list[str]) -> None:
    """argparse would take Moses's -feature-add for `-f eature-add`, and not refuse it by name."""
    short = (name for others, _, _ in _FLAGS.values() for name in others)
    known = {name.lstrip("-") for name in [*_FLAGS, *short, *_OTHER_FLAGS]}
    for word in words:
        if (flag := re.match(r"--?([a-zA-Z][^=]*)", word)) and flag[1] not in known:
            raise UserError(f"unrecognized argument {word}", "`--help` lists those that it takes.")


def run(args: Namespace) -> None:
    given = {name.replace("_", "-"): value for name, value in vars(args).items()}
    encoding = given.pop("encoding")
    ini = MosesIni(given.pop("config"), {k: v for k, v in given.items() if v is not None})
    if not ini.number("verbose"):
        logging.getLogger("reorderlab").setLevel(logging.WARNING)
    name = " ".join(ini.settings["input-file"])
    lattices = list(_read(Path(name) if name else None, encoding, plf=ini.number("inputtype") == 2))
    model = MosesModel(ini, {arc.word for lattice in lattices for arc in lattice.arcs})

    words = ini.settings["n-best-list"]
    distinct = words[-1:] == ["distinct"]
    *file, size = words[: len(words) - distinct] or ["1"]
    # As in Moses, a list on standard output takes the place of the translations.
    lines = _translate(model, lattices, int(size), distinct, best=file != ["-"], lists=bool(file))
    write_lines(Path(" ".join(file)) if file and file != ["-"] else None, lines)


def _read(path: Path | None, encoding: str | None, plf: bool) -> Iterator[Lattice]:
    for number, line in enumerate(read_lines(path, encoding), 1):
        try:
            lattice = Lattice.from_plf(line) if plf else Lattice.of_sentence(split_words(line))
            if lattice.nodes > MAX_NODES:
                cause = f"the line has {MAX_NODES:,} words or more"
                raise UserError(cause, "Put one sentence on each line.")
        except UserError as error:
            name = path or "standard input"
            raise UserError(error.cause, error.remedy, path=name, line=number) from None
        yield lattice


def _translate(
    model: MosesModel, lattices: Sequence[Lattice], k: int, distinct: bool, best: bool, lists: bool
) -> Iterator[str]:
    """Print the `best` translations on the way, and yield the lines of the n-best `lists`."""
    for first in range(0, len(lattices), _BATCH):
        batch, found = model.decode(lattices[first : first + _BATCH], k, distinct)
        if best:
            write_lines(None, map(" ".join, found.best()))
        if lists:
            yield from model.n_best_lines(batch, found, first)
        log.info("Translated %d of %d lines", first + len(batch.lattices), len(lattices))
