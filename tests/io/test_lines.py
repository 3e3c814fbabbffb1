import bz2
import gzip
import io
import lzma
import random
import subprocess
import sys
import tarfile
import zipfile

import pytest

from reorderlab.errors import UserError
from reorderlab.io import lines
from reorderlab.io.lines import read_lines, read_parallel, split_words, write_lines
from reorderlab.languages.pair import language

pytestmark = pytest.mark.usefixtures("cache")

LINES = ["今天上午下雨，一直没停。", "", "Linux 内核", "𠮷野家"]


def zipped(*contents):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for number, content in enumerate(contents):
            archive.writestr(f"{number}.txt", content)
    return buffer.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "gb18030"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress, zipped])
def test_every_way_of_saving_gives_the_same_lines(write, encoding, pack):
    for mark in ("", "\ufeff"):
        for ending in ("\n", "\r\n"):
            for last in ("", ending):
                content = (mark + ending.join(LINES) + last).encode(encoding)
                assert list(read_lines(write("text", pack(content)))) == LINES


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_blocks_may_end_anywhere(write, monkeypatch, encoding):
    generator = random.Random(1)
    expected = ["plain"] * 20 + [LINES[0]] * 3 + generator.choices(LINES, k=50)
    path = write("text", "".join(f"{line}\r\n" for line in expected).encode(encoding))
    for size in range(41, 80):
        monkeypatch.setattr(lines, "_BLOCK_BYTES", size)
        assert list(read_lines(path)) == expected


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("one\rtwo\r\n", ["one two"]),
        ("甲\u2028乙\x85丙\x0c丁\n", ["甲 乙 丙 丁"]),
        ("\ufeff 你好\n\ufeff再见\n", [" 你好", "再见"]),
        (b"\xd6\xd0\xce\xc4", ["中文"]),
        ("𠮷野家".encode("gb18030"), ["𠮷野家"]),
        ("It’s “here”, she said.".encode("gbk"), ["It’s “here”, she said."]),
        ("中文\0\n" * 600, ["中文\0"] * 600),
        ("這個會議將在臺灣舉行。".encode("gbk"), ["這個會議將在臺灣舉行。"]),
        ("a\0b\nc\n", ["a\0b", "c"]),
        ("", []),
        ("\ufeff", []),
    ],
)
def test_awkward_files(write, content, expected):
    assert list(read_lines(write("text", content))) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("one\rtwo\r", "line 1: .*carriage return"),
        (b"ok\n\xb7\x7c\n", "line 2: .*encoding: big5"),
        ("中文\n今天下雨，會議取消。\n".encode("big5"), "line 1: .*encoding: big5"),
        ("ok\nthe idée isn’t new\n".encode("cp1252"), "line 2: .*encoding"),
        ("今天下雨\n明天也下雨\n".encode() + b"\xe4\xb8\n", "line 3: the bytes e4 b8"),
        (gzip.compress(b"a\n" * 100)[:-9], "damaged"),
        (zipped("a", "b"), "Unpack"),
        (gzip.compress(tarfile.TarInfo("text").tobuf() + b"one\n"), "tar archive"),
        ("a\n" + "b" * 10_000_001, "line 2: .*limit"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_unreadable_files_name_the_place_and_the_cause(write, content, message):
    with pytest.raises(UserError, match=f"text.*{message}"):
        list(read_lines(write("text", content)))


def test_a_stated_encoding_decodes_before_splitting_and_spares_unicode(write):
    assert list(read_lines(write("zh", b"\xb7\x7c\n"), "big5")) == ["會"]
    assert list(read_lines(write("zh", b"\x95\x34\xb2\x35"), "GBK")) == ["𠮷"]
    assert list(read_lines(write("en", "café".encode("latin-1")), "latin-1")) == ["café"]
    assert list(read_lines(write("en", "café’s\n"), "big5")) == ["café’s"]


@pytest.mark.parametrize(("encoding", "word"), [("Big5", "會議"), ("ISO-8859-1", "café")])
def test_xml_declares_its_encoding(write, encoding, word):
    text = f'<?xml version="1.0" encoding="{encoding}"?>\n{word}'
    assert list(read_lines(write("tmx", text.encode(encoding))))[1] == word


def test_a_suffix_does_not_make_a_file_compressed(write):
    assert list(read_lines(write("unpacked.gz", "one\n"))) == ["one"]


def test_unequal_files_are_named_with_their_counts(write):
    with pytest.raises(UserError, match=r"a\.zh has 3, .*a\.en has 1"):
        list(read_parallel(write("a.zh", "一\n二\n三\n\n"), write("a.en", "one\n")))


def test_only_surplus_blank_lines_are_ignored(write):
    rows = read_parallel(write("zh", "好\n\n\n \n\n"), write("en", "good\nbye"))
    assert list(rows) == [("好", "good"), ("", "bye")]


def test_standard_input_is_answered_before_it_ends():
    echo = "from reorderlab.io.lines import *; write_lines(None, read_lines(None))"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", echo], bufsize=0, **pipes) as process:
        for line in (b"a\n", "你好\n".encode(), b"\n"):
            process.stdin.write(line)
            assert process.stdout.readline() == line


def test_writing_is_repeatable_and_all_or_nothing(tmp_path):
    first, second = tmp_path / "a.gz", tmp_path / "b.gz"
    write_lines(first, LINES)
    write_lines(second, LINES)
    assert first.read_bytes() == second.read_bytes()
    with pytest.raises(ZeroDivisionError):
        write_lines(first, (str(1 / n) for n in (1, 0)))
    assert gzip.decompress(first.read_bytes()).decode() == "\n".join(LINES) + "\n"
    assert sorted(tmp_path.iterdir()) == [first, second]


def test_words_split_where_the_c_library_splits_them():
    generator = random.Random(2)
    for _ in range(500):
        line = "".join(generator.choices("ab词 \t\v\f\r\xa0\u3000\x1f", k=8))
        assert split_words(line) == [word.decode() for word in line.encode().split()]


@pytest.mark.parametrize(
    ("raw", "normal"),
    [
        ("\u3000\u3000今天下雨", "今天下雨"),
        ("\u3000\t\u200b", ""),
        ("学\U000e0100校公司\ufe0f", "学校公司"),
        ("10\u00a0000 \x0b 元", "10 000 元"),
        ("ＧＤＰ增长７．５％。１．概述", "GDP增长7.5%。1．概述"),
        ("，、：；「」《》（）“”！？", "，、：；「」《》（）“”！？"),
        ("⽤⼀个⽅法，⻓期⻋⾥的⽤⼾", "用一个方法，长期车里的用户"),
        ("二○○八年 ○ 一项", "二〇〇八年 ○ 一项"),
        ("首页 | 新闻 [附件]", "首页 | 新闻 [附件]"),
    ],
)
def test_chinese_normalisation(raw, normal):
    assert language("zh").normalize(raw) == normal


def test_traditional_characters_are_converted_only_on_request():
    assert language("zh").normalize("「會議」") == "「會議」"
    assert language("zh", simplify=True).normalize("「會議」") == "「会议」"


def test_english_normalisation():
    assert language("en").fold(" cafe\u0301（ＯＫ）\xa0so\xadft ") == "café(OK) soft"
