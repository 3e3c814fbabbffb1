"""A test set's own alignment."""

import gzip

import pytest

from reorderlab.align.held_out import move_links
from reorderlab.arrays import pack_links
from reorderlab.corpus.filters import evaluation_segments
from reorderlab.corpus.gold import gold_links
from reorderlab.corpus.settings import CorpusSettings
from reorderlab.errors import UserError


def read(**chosen):
    corpus = CorpusSettings(train={"builtin": "demo/train"}, dev=chosen, tests={"test": chosen})
    return gold_links(corpus, corpus.dev, evaluation_segments(corpus, corpus.dev, dev=False))


@pytest.fixture
def links(write):
    def of(text, source="我 看 书\n\n好\n", **more):
        files = {"source": write("zh", source), "references": write("en", "I read books\n\nfine\n")}
        return read(**files, alignment=write("links", text), **more)

    return of


@pytest.mark.parametrize(
    "text",
    [
        "0-0 2-2\n\n0-0\n",
        "\ufeff0-0\t2-2 \r\n\r\n0-0\r\n\r\n",
        "0s0 1?1 2-2 1p2\n\n0-0",
        "1-1 3-3 2p2\n\n1-1\n",
    ],
)
def test_the_usual_spellings_give_the_same_links(links, text):
    assert links(text) == ["0-0 2-2", "", "0-0"]


def test_links_follow_a_sample_and_a_word_that_vanishes(links):
    assert links("0-0 3-2\n\n0-0\n", source="我 \u200b 看 书\n\n好\n")[0] == "0-0 2-2"
    assert links("0-1\n\n0-0\n", limit=1) == ["0-0"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0-0\n0-0\n", "unequal numbers of lines"),
        ("0-0\n\n0-1\n", "line 3: the link 0-1 is outside a pair of 1 source and 1 target"),
        ("0:0\n\n\n", "line 1: '0:0' is not a link"),
        ("0p0\n\n\n", "no sure link"),
    ],
)
def test_links_that_cannot_be_meant_are_refused(links, text, message):
    with pytest.raises(UserError, match=message):
        links(text)


def test_links_move_to_the_parsers_words():
    moved = move_links(
        pack_links([0, 1, 2], [2, 0, 1]), ["土卫六", "上", "有"], ["土卫", "六", "上有"]
    )
    assert moved == pack_links([0, 1, 2, 2], [2, 2, 0, 1]).tolist()


def test_the_tsinghua_links_are_read_as_they_are_published(shared):
    gold = shared / "data" / "gold"
    found = read(file=gold / "zh-en.text.gz", alignment=gold / "zh-en.links.gz")
    assert len(found) == 450 and found[1] == "0-0 1-1 2-2 3-3 4-4 5-5 6-6 7-9 8-7"
    published = gzip.decompress((gold / "zh-en.links.gz").read_bytes())
    assert "".join(found).count("-") == published.count(b"-")
