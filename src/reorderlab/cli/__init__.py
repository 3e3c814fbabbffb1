"""The `reorderlab` command. A subcommand is a module with `configure(parser)` and `run(args)`."""

import argparse
import importlib
import sys
from collections.abc import Sequence
from pathlib import Path

from reorderlab import __version__
from reorderlab.messages import guarded

# Summaries live here so that a command imports nothing that belongs to another.
COMMANDS = {
    "init": "start an experiment in a new folder",
    "run": "run the workflow; arguments go to Snakemake",
    "check": "validate the configuration and the corpus",
    "status": "show which systems and tables are made, and the disk that they take",
    "clean": "remove the artifacts that no experiment needs",
    "parse": "parse source text, one bracketed tree a line",
    "annotate": "give every span of a tree its head word, head tag and label",
    "align": "align the words of any parallel text",
    "order": "measure the word order of any systems' outputs",
    "symmetrize": "combine two directional word alignments",
    "extract": "extract and score phrase pairs",
    "lm": "estimate a modified Kneser-Ney language model",
    "decode": "translate text or lattices with a Moses phrase-based model",
    "score": "score a translation: BLEU, NIST and METEOR",
    "compare": "test whether two translations differ in BLEU or another metric",
    "export": "write a tuned system to a self-contained folder",
    "translate": "translate raw text with an exported system",
    "preorder": "put words in the target's order, or learn to",
    "explain": "show why an exported system orders sentences as it does",
}


def main(argv: Sequence[str] | None = None) -> int:
    return guarded(lambda: _run(list(sys.argv[1:] if argv is None else argv)))


def _run(words: list[str]) -> int | None:
    name = _top_parser().parse_args(words[:1]).command
    command = importlib.import_module(f"reorderlab.cli.{name}")
    parser = argparse.ArgumentParser(prog=f"reorderlab {name}", description=command.__doc__)
    command.configure(parser)
    if hasattr(command, "screen"):
        command.screen(words[1:])
    if name == "run":  # Whatever it does not know is Snakemake's.
        args, rest = parser.parse_known_args(words[1:])
        args.snakemake = rest
    else:
        args = parser.parse_args(words[1:])
    code: int | None = command.run(args)
    return code


def add_configfile(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--configfile",
        "--configfiles",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help="settings over those of config/config.yaml; a later file overrides an earlier one",
    )


def add_language(parser: argparse.ArgumentParser, *, of_target: bool = False) -> None:
    from reorderlab.languages.pair import PAPERS

    meaning, usual = "of the text (default: %(default)s)", PAPERS[of_target]
    parser.add_argument("--language", type=_code, default=usual, metavar="CODE", help=meaning)


def add_languages(parser: argparse.ArgumentParser) -> None:
    from reorderlab.languages.pair import PAPERS

    meaning = f"of the source and the target (default: {' '.join(PAPERS)})"
    parser.add_argument(
        "--languages", type=_code, nargs=2, default=PAPERS, metavar="CODE", help=meaning
    )


def _code(code: str) -> str:
    from reorderlab.languages.pair import language

    try:
        return language(code).code
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _top_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="reorderlab", description="Word reordering in statistical MT."
    )
    parser.add_argument("--version", action="version", version=f"reorderlab {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser
