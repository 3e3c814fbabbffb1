"""`reorderlab decode`, and the readers of Moses's formats."""

import gzip
import math
import random
import re
from pathlib import Path

import pytest
from random_models import damage

from reorderlab.cli import main
from reorderlab.decode.lattice import Arc, Lattice
from reorderlab.decode.moses_ini import MosesIni
from reorderlab.errors import UserError
from reorderlab.lm.binary import binarize

INI = """\
# As train-model.perl writes it.
[input-factors]
0
[mapping]
0 T 0
[distortion-limit]
6
[feature]
UnknownWordPenalty
WordPenalty
PhrasePenalty
PhraseDictionaryMemory name=TM num-features=2 path=table input-factor=0 output-factor=0
LexicalReordering name=LR num-features=6 type=wbe-msd-bidirectional-fe-allff path=reordering
Distortion
KENLM name=LM0 factor=0 path=lm order=3
[weight]
UnknownWordPenalty0= 1
WordPenalty0= -1
PhrasePenalty0= 0.2
TM= 0.2 0.3
LR= 0.1 0.1 0.1 0.1 0.1 0.1
Distortion0= 0.3
LM0= 0.01
"""
TABLE = """\
a ||| x ||| 0.5 0.5 ||| 0-0 ||| 1 1 1 ||| |||
a ||| w ||| 0.1 0.1
a b ||| x y ||| 0.001 0.001
b ||| y ||| 0.5 1
"""
REORDERING = "a ||| x ||| 0.5 0.25 0.25 0.5 0.25 0.25\n"
PLF = "((('a',0.4,1),('it\\'s',0.6,2),),(('b',1.0,1),),)"


@pytest.fixture
def model(tmp_path, lms, monkeypatch):
    """The working folder, with a small model."""
    monkeypatch.chdir(tmp_path)
    for name, text in {"moses.ini": INI, "table": TABLE, "reordering": REORDERING}.items():
        Path(name).write_text(text)
    binarize(lms[3].arpa, Path("lm"))
    return tmp_path


@pytest.fixture
def decode(model, capsys):
    """Runs the command in this process, and returns its output or its error."""

    def run(text, *flags, code=0, ini="moses.ini"):
        Path("input").write_text(text)
        assert main(["decode", "-f", ini, "-i", "input", "-v", "0", *flags]) == code
        return capsys.readouterr()[bool(code)]

    return run


def parse(line):
    """The words, the feature names, their values, the total and the segmentation."""
    _, words, features, total, *rest = line.split(" ||| ")
    values = [float(value) for value in features.split() if not value.endswith("=")]
    return words, re.findall(r"\S+=", features), values, float(total), rest


@pytest.mark.parametrize("limit", [0, 6])
@pytest.mark.parametrize("name", ["distortion", "lexreo", "lattice"])
def test_finds_what_moses_finds(oracle, reorderlab, tmp_path, name, limit):
    lines = (oracle / ("lattice.plf" if name == "lattice" else "input.zh")).read_text().split("\n")
    expected = (oracle / f"best.{name}.dl{limit}.txt").read_text().splitlines()
    rows = range(0, len(expected), 1 if not limit else 2 if name == "lattice" else 10)
    done = reorderlab(
        *("decode", "-f", oracle / f"moses.{name}.ini", "-dl", limit),
        *("-n-best-list", tmp_path / "list", 1, "-include-segmentation-in-n-best"),
        stdin="".join(f"{lines[row]}\n" for row in rows),
    )
    found = [parse(line) for line in (tmp_path / "list").read_text().splitlines()]
    assert done.stdout.splitlines() == [words.strip() for words, *_ in found]
    for row, (words, names, values, total, segmentation) in zip(rows, found, strict=True):
        moses = parse(expected[row])
        assert (words, names, segmentation) == (moses[0], moses[1], moses[4])
        assert [*values, total] == pytest.approx([*moses[2], moses[3]], abs=0.0011)


def test_n_best_format(decode, lms):
    out = decode("\na b\n", "-n-best-list", "-", "1", "-include-segmentation-in-n-best")
    empty, line = out.splitlines()
    assert empty.startswith("0 |||  ||| LR= 0 0 0 0 0 0 Distortion0= 0 LM0= -")
    half, lm = math.log(0.5), lms[3].score(["x", "y"])
    total = 0.1 * 2 * half + 0.01 * lm + 2 + 0.4 + 0.2 * 2 * half + 0.3 * half
    assert line == (
        f"1 ||| x y  ||| LR= {half:g} 0 0 {half:g} 0 0 Distortion0= 0 LM0= {lm:g} WordPenalty0= -2"
        f" PhrasePenalty0= 2 TM= {2 * half:g} {half:g} ||| {total:g} ||| 0=0 1=1"
    )


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ([], ["wy", "xy", "xy", "yw", "yx"]),
        (["distinct"], ["wy", "xy", "yw", "yx"]),
        (["-dl", "0"], ["wy", "xy", "xy"]),
        (["-dl", "-1", "-threads", "all"], ["wy", "xy", "xy", "yw", "yx"]),
        (["-max-phrase-length", "1"], ["wy", "xy", "yw", "yx"]),
        (["-max-trans-opt-per-coverage", "1"], ["xy", "xy", "yx"]),
        (["-search-algorithm", "1", "-cube-pruning-pop-limit", "1"], ["xy"]),
        (["-beam-threshold", "1"], ["xy"]),
        (["-s", "1"], ["xy"]),
    ],
)
def test_search_flags(decode, flags, expected):
    assert decode("a b\n", "-n-best-list", "list", "9", *flags) == "x y\n"
    lines = Path("list").read_text().splitlines()
    assert sorted(parse(line)[0].replace(" ", "") for line in lines) == expected


def test_every_line_keeps_its_number_and_its_words(decode):
    lines = ["a", "", "<s> ||| [x] a|b"] * 170
    out = decode("\n".join(lines), "-n-best-list", "list", "1")
    assert out.splitlines() == [line if line != "a" else "x" for line in lines]
    fields = [line.split("|||") for line in Path("list").read_text().splitlines()]
    assert [(int(each[0]), len(each)) for each in fields] == [(n, 4) for n in range(len(lines))]
    assert float(fields[2][3]) < -390


def test_lattices(decode):
    assert decode(f"{PLF}\n\n()\n", "-inputtype", "2") == "x y\n\n\n"
    assert "input, line 2: the lattice is malformed" in decode("\na b\n", "-inputtype", "2", code=2)


def test_files_are_found_here_first_and_then_beside_the_ini(decode, model, monkeypatch):
    (model / "table.gz").write_bytes(gzip.compress(TABLE.encode()))
    (model / "table").unlink()
    (model / "elsewhere").mkdir()
    monkeypatch.chdir(model / "elsewhere")
    assert decode("a\n", ini="../moses.ini") == "x\n"
    Path("table").write_text("a ||| here ||| 1 1\n")
    assert decode("a\n", ini="../moses.ini") == "here\n"


def test_a_phrase_may_translate_into_nothing(decode):
    Path("table").write_text("a |||  ||| 1 1\nb ||| y ||| 1 1\n")
    assert decode("a b a\na\n") == "y\n\n"


def test_tables_that_do_not_fit_are_pointed_out(decode, caplog):
    assert decode("c\n") == "c\n"
    assert "table translates no word" in caplog.text
    decode("a b\n")
    assert "reordering lacks 3 of 4" in caplog.text
    for table in ("a ||| x ||| 1 1 1\n", TABLE + "||| x ||| 1 1\n", "c ||| x ||| 1 1e60\n"):
        Path("table").write_text(table)
        assert "with 2 probabilities" in decode("c\n", code=2)


def test_the_list_shows_the_features_that_are_tuneable(decode):
    ini = INI.replace("order=3", "tuneable=false")
    Path("moses.ini").write_text(ini.replace("Penalty\n", "Penalty tuneable=true\n", 1))
    out = decode("c\n", "-n-best-list", "-", "1")
    assert "Distortion0= 0 UnknownWordPenalty0= -100 WordPenalty0= -1 " in out


def test_the_ini_sets_the_search(model):
    Path("moses.ini").write_text(INI + "[stack]\n7\n[search-algorithm]\n1\n[beam-threshold]\n1e-3")
    search = MosesIni(Path("moses.ini"), {"distortion-limit": ["-1"]}).search
    assert (search.beam, search.pop_limit, search.threshold) == (7, 1000, 0.001)
    assert (search.table_limit, search.distortion_limit) == (20, None)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Distortion\n", "NeuralLM\n", "line 14: the feature NeuralLM is not"),
        ("[mapping]", "[xml-input]", "line 4: the section [xml-input] is not"),
        ("[mapping]", "[ttable-file]", "convert-moses-ini-to-v2.perl"),
        ("order=3", "oov-feature=1", "line 15: the argument 'oov-feature' of KENLM is not"),
        ("wbe-msd", "hier-msd", "type=hier-msd-bidirectional-fe-allff is not"),
        ("input-factor=0", "input-factor=0,1", "input-factor=0,1 is not"),
        ("0 T 0", "0 T 0\n1 T 1", "[mapping] '0 T 0 1 T 1' is not"),
        ("\n6\n", "\nsix\n", "line 7: [distortion-limit] 'six' is not"),
        ("WordPenalty\n", "WordPenalty\nWordPenalty\n", "a second WordPenalty"),
        ("TM= 0.2 0.3", "TM= 0.2", "line 20: TM needs one line with 2"),
        ("LM0= 0.01", "LM0= nan", "LM0 needs"),
        ("LM0= 0.01", "", "line 15: LM0 has no weight"),
        ("LM0= 0.01", "LM1= 0.01", "Did you mean 'LM0'?"),
        ("path=lm", "path=gone", "line 15: there is no file gone"),
        ("path=reordering", "path=table", "table, line 1: expected"),
        (" path=table", "", "lacks path="),
    ],
)
def test_what_is_lacking_is_refused_by_name(decode, old, new, message):
    Path("moses.ini").write_text(INI.replace(old, new))
    assert message in decode("a\n", code=2)


def test_flags_are_refused_by_name(decode):
    assert "-inputtype '1' is not supported" in decode("a\n", "-inputtype", "1", code=2)
    assert "FILE N" in decode("a\n", "-n-best-list", "list", code=2)
    assert "line 1: the line has 10,000 words" in decode("a " * 10_000, code=2)
    assert "unrecognized argument -feature-add" in decode("a\n", "-feature-add", "x", code=2)


def test_plf_survives_a_round_trip():
    words = ["it's", "\\", '"', "(a,1)", "词", "\u00a0"]
    lattice = Lattice([Arc(n // 2, n // 2 + 1, word, 0.1 * n) for n, word in enumerate(words)])
    assert Lattice.from_plf(lattice.to_plf()) == lattice
    assert Lattice.from_plf(' ( ( ("a" , 1e-1 , 1) ) ) ').arcs == [Arc(0, 1, "a", 0.1)]


@pytest.mark.parametrize(
    "arc", ["'a',1,0", "'a',1,2", "'a',-0.5,1", "'a',1,1,1", "'*EPS*',1,1", "'a b',1,1", "'',1,1"]
)
def test_bad_arcs_are_refused(arc):
    with pytest.raises(UserError):
        Lattice.from_plf(f"((({arc}),),)")


@pytest.mark.parametrize("name", ["moses.ini", "table", "reordering", "input"])
def test_damaged_files_give_a_translation_or_one_message(model, capsys, name):
    Path("input").write_text(PLF)
    rng, clean, codes = random.Random(name), Path(name).read_bytes(), set()
    for _ in range(200):
        Path(name).write_bytes(damage(rng, clean))
        codes.add(main(["decode", "-f", "moses.ini", "-i", "input", "-inputtype", "2", "-v", "0"]))
    assert codes == {0, 2}


def test_a_short_section_is_ignored_as_in_moses(decode):
    expected = decode("b a\n")
    Path("moses.ini").write_text(INI + "[v]\n0\n[dl]\n0\n")
    assert decode("b a\n") == expected


def test_input_may_have_another_encoding(model, capsys):
    Path("input").write_bytes("café\n".encode("latin-1"))
    assert main(["decode", "-f", "moses.ini", "-i", "input", "--encoding", "latin-1"]) == 0
    assert capsys.readouterr().out == "café\n"
