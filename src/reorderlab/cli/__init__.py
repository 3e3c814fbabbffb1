"""The `reorderlab` command. Each subcommand is a module with `configure(parser)` and `run(args)`."""

import argparse
import importlib
import logging
import os
import sys
from collections.abc import Callable, Sequence

from reorderlab.errors import UserError

# Summaries live here so that a command imports nothing that belongs to another.
COMMANDS = {
    "init": "start an experiment in a new folder",
    "run": "run the workflow; arguments go to Snakemake",
    "check": "validate the configuration and the corpus",
    "parse": "parse Chinese text, one bracketed tree a line",
    "annotate": "give every span of a tree its head word, head tag and label",
    "symmetrize": "combine two directional word alignments",
    "extract": "extract and score phrase pairs",
    "lm": "estimate a modified Kneser-Ney language model",
    "decode": "translate text or lattices with a Moses phrase-based model",
    "score": "score a translation: BLEU, NIST and METEOR",
    "compare": "test whether two translations differ in BLEU",
    "export": "write a tuned system to a self-contained folder",
    "translate": "translate raw Chinese with an exported system",
    "explain": "show why an exported system orders sentences as it does",
}
_STDERR = logging.StreamHandler()


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    name = _top_parser().parse_args(words[:1]).command
    command = importlib.import_module(f"reorderlab.cli.{name}")
    parser = argparse.ArgumentParser(prog=f"reorderlab {name}", description=command.__doc__)
    command.configure(parser)
    return guarded(lambda: command.run(parser.parse_args(words[1:])))


def guarded(work: Callable[[], int | None], echo: Callable[[str], None] | None = None) -> int:
    """Run a command or a job, turning a user's mistake into one message and exit code 2."""
    logging.getLogger("reorderlab").addHandler(_STDERR)
    logging.getLogger("reorderlab").setLevel(logging.INFO)
    try:
        return work() or 0
    except BrokenPipeError:
        # The reader has gone, as `head` does; Python would complain again when it flushes.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except UserError as error:
        message = str(error)
    except OSError as error:
        cause = error.strerror or str(error)
        message = f"{error.filename}: {cause}" if error.filename else cause
    except KeyboardInterrupt:
        return 130
    print(f"reorderlab: error: {message}", file=sys.stderr)
    if echo:
        echo(f"error: {message}")
    return 2


def _top_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="reorderlab", description="Word reordering in Chinese-English statistical MT."
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser
