import numpy as np
import pytest

from reorderlab.align.bitext import read_bitext
from reorderlab.align.pharaoh import read_links, write_links
from reorderlab.arrays import unpack_links
from reorderlab.errors import UserError


@pytest.fixture
def read(tmp_path):
    def read(*texts):
        paths = [tmp_path / name for name in ("zh", "en", "links")]
        for path, text in zip(paths, texts, strict=True):
            path.write_bytes(text.encode())
        return read_bitext(*paths)

    return read


def test_take_keeps_sentences_with_their_links(read):
    bitext = read("甲 乙\n\n丙\n", "a b c\n\nd\n", "1-0 0-2 1-0\n\n0-0\n")
    taken = bitext.take(np.array([2, 0]))
    assert (len(bitext), len(taken)) == (3, 2)
    assert list(taken.source) == [["丙"], ["甲", "乙"]]
    assert list(taken.target) == [["d"], ["a", "b", "c"]]
    assert [side.tolist() for side in unpack_links(taken.links[1])] == [[0, 1], [2, 0]]


def test_blank_lines_may_be_left_over(read):
    bitext = read("甲\n\n", "a", "0-0\n\n\n")
    assert (len(bitext.source), len(bitext.target), len(bitext.links)) == (1, 1, 1)


def test_unequal_files_are_named_with_their_counts(read):
    with pytest.raises(UserError, match=r"zh has 2, .*en has 1, .*links has 2"):
        read("甲\n乙\n", "a\n", "0-0\n0-0\n")


@pytest.mark.parametrize("link", ["1-0", "0-2"])
def test_links_must_lie_in_the_sentence(read, link):
    # The no-break space joins, as it does for aligners.
    with pytest.raises(UserError, match=f"line 3: the link {link} .* 1 source and 2 target"):
        read("甲\n甲\n万元\n", "a\na\n10\xa0000 yuan\n", f"0-0\n\n{link}\n")


@pytest.mark.parametrize(
    "word", ["0", "0-", "-1-2", "0-1-2", "1?2", "１-２", "65536-0", "9" * 5000]
)
def test_a_bad_link_is_reported_with_its_line(tmp_path, word):
    (tmp_path / "links").write_text(f"0-0\n0-0 {word}\n", encoding="utf-8")
    with pytest.raises(UserError, match="links, line 2"):
        read_links(tmp_path / "links")


@pytest.mark.parametrize("text", ["", "\n", "0-1 2-0 65535-65535\n\n3-3\n"])
def test_links_survive_writing(tmp_path, text):
    (tmp_path / "in").write_text(text)
    write_links(tmp_path / "out", read_links(tmp_path / "in"))
    assert (tmp_path / "out").read_text() == text
