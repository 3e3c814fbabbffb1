import gzip
from typing import get_args

import numpy as np
import pytest

from reorderlab.align.pharaoh import read_links
from reorderlab.align.settings import Method
from reorderlab.align.symmetrize import symmetrize
from reorderlab.arrays import Ragged

METHODS = get_args(Method)
NEIGHBOURS = [(-1, 0), (0, -1), (1, 0), (0, 1), (-1, -1), (-1, 1), (1, -1), (1, 1)]
SIZE = 7


def slow_symmetrize(forward, reverse, method):
    """Koehn's pseudocode, on sets of (source, target)."""
    if method == "union":
        return forward | reverse
    links = forward & reverse
    grid = [(s, t) for t in range(SIZE) for s in range(SIZE)]

    def unaligned(link):
        return [all(link[side] != other[side] for other in links) for side in (0, 1)]

    for _ in range(len(forward | reverse) if method != "intersection" else 0):
        for s, t in filter(links.__contains__, grid):
            for link in [(s + ds, t + dt) for dt, ds in NEIGHBOURS]:
                if link in forward | reverse and any(unaligned(link)):
                    links.add(link)
    if "final" in method:
        enough = all if method.endswith("and") else any
        for direction in (forward, reverse):
            for link in grid:
                if link in direction and enough(unaligned(link)):
                    links.add(link)
    return links


def packed(rows):
    return Ragged.from_rows((sorted(s << 16 | t for s, t in row) for row in rows), np.uint32)


def as_lists(links):
    return [row.tolist() for row in links]


@pytest.mark.parametrize("method", METHODS)
def test_equals_moses(oracle, method):
    forward, reverse = read_links(oracle / "forward.align"), read_links(oracle / "reverse.align")
    expected = read_links(oracle / f"aligned.{method}")
    assert as_lists(symmetrize(forward, reverse, method)) == as_lists(expected)


@pytest.mark.parametrize("method", METHODS)
def test_equals_the_pseudocode(method):
    random = np.random.default_rng(1)
    forward, reverse = (
        [set(map(tuple, random.integers(0, SIZE, (n % 20, 2)).tolist())) for n in range(200)]
        for _ in range(2)
    )
    expected = [slow_symmetrize(*pair, method) for pair in zip(forward, reverse, strict=True)]
    result = symmetrize(packed(forward), packed(reverse), method)
    assert as_lists(result) == as_lists(packed(expected))


def test_neighbours_do_not_wrap_round():
    forward, reverse = packed([{(1, 0), (0, 65535)}]), packed([{(1, 0)}])
    assert as_lists(symmetrize(forward, reverse, "grow-diag")) == as_lists(reverse)


def test_unequal_directions_are_refused():
    with pytest.raises(ValueError, match="number of pairs"):
        symmetrize(packed([set()]), packed([]), "union")


def test_command_keeps_empty_lines_and_reads_files_as_saved(reorderlab, tmp_path):
    (tmp_path / "f.gz").write_bytes(gzip.compress(b"\xef\xbb\xbf1-1\t0-0 \r\n\r\n2-0\r\n\r\n"))
    (tmp_path / "r").write_text("0-0 0-0\n\n0-2")
    done = reorderlab("symmetrize", "--method", "union", "f.gz", "r", cwd=tmp_path)
    assert done.stdout == "0-0 1-1\n\n0-2 2-0\n"


def test_command_names_both_line_counts(reorderlab, tmp_path):
    (tmp_path / "f").write_text("0-0\n0-0\n")
    (tmp_path / "r").write_text("0-0\n")
    done = reorderlab("symmetrize", "f", "r", cwd=tmp_path, code=2)
    assert "f has 2, r has 1" in done.stderr
    assert not done.stdout


def test_a_file_of_transposed_links_is_named(reorderlab, write):
    forward = write("forward", "0-0 0-1 1-2\n")
    assert not reorderlab("symmetrize", forward, write("good", "0-1 1-2 2-2\n")).stderr
    said = reorderlab("symmetrize", forward, write("turned", "1-0 2-1 2-2\n")).stderr
    assert "turned seems to be target-source" in said
