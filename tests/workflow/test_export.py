"""Exported systems translate as the workflow did, anywhere, and in every later release."""

import gzip
import json
import re
import select
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import toy
from released import RELEASED, observe

from reorderlab import Translator, UserError
from reorderlab.cli import main

TREE = "(IP (NP (NN 老师)) (VP (PP (P 在) (NP (NR 北京))) (VP (VV 买) (NP (NN 书)))) (PU 。))"
ENGLISH = "Teachers buy books in Beijing."


@pytest.fixture
def export(finished, tmp_path, monkeypatch):
    def run(system, *options):
        with monkeypatch.context() as patch:
            patch.chdir(finished.folder)
            assert main(["export", system, str(tmp_path / "draft"), *options]) == 0
        return (tmp_path / "draft").rename(tmp_path / f"it's {system}")

    return run


@pytest.mark.parametrize("system", [*toy.SYSTEMS, "monotone"])
def test_the_output_is_the_workflows(finished, export, reorderlab, system):
    folder, trees = export(system), finished.read("data/test.trees")
    expected = finished.translation(system)
    assert reorderlab("translate", folder, "--trees", stdin=trees).stdout == expected
    assert list(map(Translator(folder).translate, trees.splitlines())) == expected.splitlines()
    assert not [*folder.rglob("*.arpa"), *folder.rglob(".*"), *folder.rglob("target")]


def test_a_line_for_a_line_however_the_file_was_saved(export, reorderlab):
    text = f"\ufeff{TREE}\r\n\r\n(())\r\n(NP (NN ＧＰＵ))\r\n" + f"{TREE}\r\n" * 300
    done = reorderlab("translate", export("labtg"), stdin=text.encode("utf-16-le"))
    assert done.stdout.splitlines() == [ENGLISH, "", "", "GPU", *[ENGLISH] * 300]
    assert "line 3" in done.stderr


def test_a_line_is_answered_before_the_next_is_sent(export):
    command = [sys.executable, "-m", "reorderlab", "translate", export("mebtg")]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for _ in range(2):
            process.stdin.write(f"{TREE}\n".encode())
            process.stdin.flush()
            assert select.select([process.stdout], [], [], 60)[0]
            assert process.stdout.readline().decode() == f"{ENGLISH}\n"


def test_bad_input_is_refused_with_its_line(export):
    translator = Translator(export("mebtg"))
    for bad in ["老师买书。", TREE[:-1], TREE + TREE, f"(NP {'(NN 书)' * 40_000})"]:
        answered = []
        with pytest.raises(UserError, match=r"^line 301: "):
            answered.extend(translator.translate_lines([""] * 299 + [TREE, bad, TREE]))
        assert answered == [""] * 299 + [ENGLISH]


@pytest.mark.parametrize("system", ["labtg", "lattice"])
def test_explain_writes_a_page(export, reorderlab, system):
    page = reorderlab("explain", export(system), stdin=f"{TREE}\n\n").stdout
    assert page.rstrip().endswith("</html>")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("labgt new", "Did you mean 'labtg'?"),
        ("labtg new --run 2", "has no run 2"),
        ("labtg new --moses", "Moses cannot run"),
        ("labtg data", "already exists"),
        ("bruin new", "reorderlab run results/toy/systems/bruin/weights.run1.json"),
    ],
)
def test_export_refuses(finished, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(finished.folder)
    assert main(["export", *arguments.split()]) == 2
    assert message in capsys.readouterr().err and not Path("new").exists()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 3', '"format": 99', "Upgrade reorderlab"),
        ('"format": 3', "", "damaged"),
        ('"beam": 10', '"beam": 0', "parts.search.beam"),
        ('"lm target"', '"lm other"', "'lm target' has no weight"),
    ],
)
def test_a_changed_manifest_is_refused(export, old, new, message):
    path = export("mebtg") / "system.json"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(UserError, match=message):
        Translator(path.parent).translate(TREE)


def test_a_damaged_language_model_is_refused(export):
    (path,) = export("mebtg").glob("*/model.kenlm")
    data = bytearray(path.read_bytes())
    data[len(data) // 2] ^= 1
    path.write_bytes(data)
    with pytest.raises(UserError, match=r"model\.kenlm: the file is missing or damaged"):
        Translator(path.parents[1])


@pytest.mark.parametrize(
    ("system", "source"),
    [("phrase-based", "data/test.tok.zh"), ("lattice", "results/toy/systems/lattice/test.plf")],
)
def test_the_moses_model_scores_as_the_system_does(finished, export, reorderlab, system, source):
    trees, lines = finished.read("data/test.trees").splitlines(), finished.read(source)
    if system == "phrase-based":
        trees, lines = [*trees, "(NP (NN 书) (NN 猫))"], lines + "书 猫\n"
    own = export(system)
    expected = observe(own, trees)
    shutil.rmtree(own)
    arguments = "-f", "moses.ini", "-n-best-list", "-", 1
    listed = reorderlab("decode", *arguments, stdin=lines, cwd=export(system, "--moses")).stdout
    rows = [line.split(" ||| ") for line in listed.splitlines()]
    assert [row[1].split() for row in rows] == expected["words"]
    assert [float(row[3]) for row in rows] == pytest.approx(expected["scores"], abs=1e-3)


def test_a_moses_model_has_mosess_escapes(new_lab, reorderlab):
    lab = new_lab()
    for path in lab.folder.glob("data/*"):
        text = lab.read(path).replace("tea ", "R & D | x ").replace("茶", "[茶]")
        path.write_text(text, encoding="utf-8")
    lab.run("results/toy/systems/phrase-based/weights.run1.json")
    reorderlab("export", "phrase-based", "moses", "--moses", cwd=lab.folder)
    table = gzip.decompress((lab.folder / "moses/phrase-table.gz").read_bytes()).decode()
    assert "\n&#91;茶&#93; ||| " in table and " &#124; " in table and " | " not in table
    assert re.search(r"\n书 \|+ books \|+ [^|]+\|+ 0-0 \|+ \d+ \d+ \d+ \|", table)  # for moses2
    arpa = lab.read("moses/lm0.arpa")
    assert "\t&amp; D &#124;\t" in arpa and "\t<s> " in arpa


@pytest.mark.parametrize("folder", sorted(RELEASED.glob("*/*/")), ids=lambda path: path.name)
def test_systems_that_earlier_releases_exported_still_score_the_same(folder):
    expected = json.loads(folder.with_suffix(".json").read_text(encoding="utf-8"))
    found = observe(folder, expected["trees"])
    assert found["words"] == expected["words"]
    assert found["scores"] == pytest.approx(expected["scores"], abs=1e-4)
