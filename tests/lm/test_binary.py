import gzip
from itertools import product

import pytest

from reorderlab.errors import UserError
from reorderlab.lm.binary import binarize, is_binary

ARPA = """\\data\\
ngram 1=5
ngram 2=2

\\1-grams:
-2\t<unk>
-99\t<s>\t-0.5
-1\t</s>
-0.5\ta\t-0.25
-0.75\t乙

\\2-grams:
-0.125\t<s> a
-0.25\ta 乙

\\end\\
"""


@pytest.fixture
def convert(tmp_path):
    def convert(content):
        (tmp_path / "given").write_bytes(content.encode() if isinstance(content, str) else content)
        binarize(tmp_path / "given", tmp_path / "out")
        return tmp_path / "out"

    return convert


def test_the_binary_scores_as_the_arpa_file_says(kenlm, convert, tmp_path):
    model = kenlm.Model(str(convert(ARPA)))
    assert model.score("a 乙") == -0.125 - 0.25 - 1
    assert model.score("a x") == -0.125 + (-0.25 - 2) - 1
    assert is_binary(tmp_path / "out")
    assert not is_binary(tmp_path / "given")


SAVED = {
    "gzip": gzip.compress(ARPA.encode(), mtime=0),
    "crlf": ARPA.replace("\n", "\r\n"),
    "cr": ARPA.replace("\n", "\r"),
    "bom": "\ufeff" + ARPA,
    "utf-16": ARPA.encode("utf-16"),
    "no final newline": ARPA.rstrip(),
    "preamble": "Made by some toolkit\n\n" + ARPA,
    "spaces for tabs": ARPA.replace("\t", "   "),
    "trailing spaces": ARPA.replace("\n", " \n"),
    "padded counts": ARPA.replace("ngram ", "ngram  ").replace("=", "=     "),
}


@pytest.mark.parametrize("saved", SAVED.values(), ids=SAVED)
def test_files_as_saved_give_the_same_bytes(convert, tmp_path, saved):
    clean = convert(ARPA).read_bytes()
    assert convert(saved).read_bytes() == clean
    assert sorted(path.name for path in tmp_path.iterdir()) == ["given", "out"]


@pytest.mark.parametrize("word", ["\v", "a\x85b", "10\xa0000"])
def test_tidying_keeps_odd_words(convert, word):
    odd = ARPA.replace("乙", word).encode()
    clean = convert(odd).read_bytes()
    assert convert(gzip.compress(odd)).read_bytes() == clean


def test_a_model_may_lack_unk(kenlm, convert):
    model = kenlm.Model(str(convert(ARPA.replace("-2\t<unk>\n", "").replace("1=5", "1=4"))))
    assert model.score("x", bos=False, eos=False) == -100


def test_a_model_pruned_of_suffixes(kenlm, convert):
    words = "abcdefgh"
    sections = [
        [f"-1\t{word}\t-0.5" for word in ["<unk>", "<s>", "</s>", *words]],
        [f"-1\t<s> {word}\t-0.5" for word in words],
        [f"-0.25\t<s> {one} {other}" for one, other in product(words, "abc")],
    ]
    lines = ["\\data\\", *(f"ngram {n}={len(s)}" for n, s in enumerate(sections, 1))]
    for n, section in enumerate(sections, 1):
        lines += ["", f"\\{n}-grams:", *section]
    model = kenlm.Model(str(convert("\n".join([*lines, "", "\\end\\", ""]))))
    assert model.score("h c", eos=False) == -1.25


def test_a_binary_is_copied(convert):
    binary = convert(ARPA).read_bytes()
    assert convert(binary).read_bytes() == binary


@pytest.mark.parametrize("kept", [20, 100, 200])
def test_a_binary_cut_short_is_refused(convert, kept):
    with pytest.raises(UserError, match="given: the KenLM model does not load"):
        convert(convert(ARPA).read_bytes()[:kept])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "not a language model"),
        (f"iARPA\n\n{ARPA}", "IRSTLM's iARPA"),
        ("just some text\n", "not a language model"),
        (gzip.compress(ARPA.encode(), mtime=0)[:-20], "cut short"),
        (ARPA[:-20], "not a usable ARPA model"),
        (ARPA.replace("-0.25\ta 乙", "-0.25\ta z"), "line 14: .*z was not seen"),
        (ARPA.replace("-0.5\ta", "high\ta"), "line 9: .*high"),
        (ARPA.replace("2=2", "2=3"), "not a usable ARPA model"),
        (ARPA.replace("2=2", "2=2" + "".join(f"\nngram {n}=0" for n in range(3, 8))), "order 7"),
    ],
    ids=["empty", "iARPA", "text", "cut gzip", "cut", "word", "number", "count", "order"],
)
def test_a_bad_file_is_explained(convert, tmp_path, content, message):
    with pytest.raises(UserError, match=message) as raised:
        convert(content)
    assert ".cc" not in str(raised.value)
    assert [path.name for path in tmp_path.iterdir()] == ["given"]


def test_a_missing_file(tmp_path):
    with pytest.raises(UserError, match="absent"):
        binarize(tmp_path / "absent", tmp_path / "out")
