"""Moses's outputs for its two strongest reordering models, which tests/decode compares ours with.

    python -m generate.moses_reordering MOSES

MOSES is a build whose `bin/` has extract, lexical-reordering-score, generateSequences and moses2.
The corpus is a small one of random words and links. moses2 decodes with our models of it.
"""

import gzip
import subprocess
import sys
import tempfile
from itertools import groupby
from pathlib import Path

from reorderlab.align.bitext import Bitext
from reorderlab.align.pharaoh import read_links
from reorderlab.arrays import Text
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.lm.estimate import estimate
from reorderlab.phrases.moses import write_tables
from reorderlab.phrases.operations import estimate_operations
from reorderlab.phrases.scoring import Scorer

FOLDER = Path(__file__).resolve().parent.parent / "tests" / "decode" / "moses"
MAX_LENGTH = 3


def corpus() -> Bitext:
    source, target = (
        Text.encode(line.split() for line in read_lines(FOLDER / name))
        for name in ("source.txt", "target.txt")
    )
    return Bitext(source, target, read_links(FOLDER / "links.txt"))


def write_models(out: Path) -> None:
    """The files that moses.ini names."""
    bitext = corpus()
    tables = Scorer(MAX_LENGTH, details=True, hierarchical=True).score(bitext)
    write_tables(tables, out / "phrase-table", out / "reordering-table")
    estimate(bitext.target, 3, out / "lm.arpa")
    estimate_operations(bitext, out / "operations.arpa")


def main(moses: Path, work: Path) -> None:
    def run(program: str, *arguments: object, given: bytes = b"") -> bytes:
        command = [str(moses / program), *map(str, arguments)]
        done = subprocess.run(command, cwd=work, input=given, check=True, stdout=subprocess.PIPE)
        return done.stdout

    sides, links = [FOLDER / "target.txt", FOLDER / "source.txt"], FOLDER / "links.txt"
    run("bin/extract", *sides, links, "found", MAX_LENGTH, "orientation", "--model", "hier-mslr")
    write_lines(work / "sorted", sorted(read_lines(work / "found.o")))
    model = "hier mslr hier-mslr-bidirectional-fe"
    run("bin/lexical-reordering-score", "sorted", 0.5, "table.", "--model", model)
    table = gzip.decompress((work / "table.hier-mslr-bidirectional-fe.gz").read_bytes())
    (FOLDER / "reordering-table.gz").write_bytes(gzip.compress(table, mtime=0))

    (work / "flipped").write_bytes(run("scripts/OSM/flipAlignment.perl", links))
    (work / "single").write_bytes(run("scripts/OSM/extract-singletons.perl", *sides, "flipped"))
    operations = run("bin/generateSequences", *sides, "flipped", "single")
    (FOLDER / "operations.txt").write_bytes(operations)

    write_models(work)
    source = (FOLDER / "input.txt").read_bytes()
    run(
        "bin/moses2",
        "-f",
        FOLDER / "moses.ini",
        "-n-best-list",
        "list",
        1,
        given=source,
    )
    lists = groupby(read_lines(work / "list"), lambda line: line.split()[0])
    write_lines(FOLDER / "best.txt", (next(lines) for _, lines in lists))  # It lists one too many.


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]).resolve(), Path(folder))
