"""Hierarchical reordering and the operation sequence model, against Moses's outputs."""

import gzip
from itertools import groupby

import numpy as np
import pytest
from decode.test_moses import parse

from generate.moses_reordering import FOLDER, corpus, write_models
from reorderlab.cli import main
from reorderlab.decode.derivation import derivations
from reorderlab.decode.lattice import Lattice
from reorderlab.decode.moses import MosesModel
from reorderlab.decode.moses_ini import MosesIni
from reorderlab.decode.phrase_steps import explain_phrases
from reorderlab.errors import UserError
from reorderlab.phrases.operations import operations_of

INI = FOLDER / "moses.ini"
SENTENCES = [line.split() for line in (FOLDER / "input.txt").read_text().splitlines()]
SENTENCES.append(["b", "unknown", "d"])  # moses2 gives such a word no link, and Moses does.


@pytest.fixture
def models(tmp_path, monkeypatch):
    write_models(tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_reordering_table_is_moses_s(models):
    def table(text):
        rows = (line.rpartition(" ||| ") for line in text.splitlines())
        return {pair: list(map(float, scores.split())) for pair, _, scores in rows}

    ours = table((models / "reordering-table").read_text())
    theirs = table(gzip.decompress((FOLDER / "reordering-table.gz").read_bytes()).decode())
    assert ours.keys() == theirs.keys()
    assert np.array([ours[pair] for pair in theirs]) == pytest.approx(
        np.array(list(theirs.values())), abs=1e-5
    )


def test_the_training_pairs_have_moses_s_operations():
    theirs = [line.split() for line in (FOLDER / "operations.txt").read_text().splitlines()]
    assert list(operations_of(corpus())) == theirs
    assert {"_TRANS_SLF_", "_JMP_BCK_2", "_JMP_FWD_", "_CONT_CEPT_"} <= set().union(*theirs)


def test_what_moses2_finds_has_the_same_features_here_and_we_find_no_worse(models):
    arguments = ["-f", INI, "-i", FOLDER / "input.txt", "-n-best-list", "list", 20]
    assert main(["decode", *map(str, arguments)]) == 0
    lists = groupby((models / "list").read_text().splitlines(), lambda line: line.split()[0])
    used = 0
    for (_, lines), line in zip(lists, (FOLDER / "best.txt").read_text().splitlines(), strict=True):
        ours, theirs = [*map(features, lines)], features(line)
        assert ours[0]["total"] > theirs["total"] - 1e-3
        assert any(each == pytest.approx(theirs, abs=2e-3) for each in ours), line
        used += np.array([theirs[f"LR= {k}"] for k in range(8)] + [theirs["OSM= 3"]]) != 0
    assert used.all()


def features(line):
    found, name = {"total": parse(line)[3]}, None
    for word in line.split(" ||| ")[2].split():
        if word.endswith("="):
            name, place = word, 0
        elif "Unknown" not in name:
            found[f"{name} {place}"], place = float(word), place + 1
    return found


def test_the_explorer_shows_the_operations_that_search_scored(models):
    kenlm = pytest.importorskip("kenlm")
    ini = MosesIni(INI, {"include-segmentation-in-n-best": ["true"], "stack": ["20"]})
    model = MosesModel(ini, set().union(*SENTENCES))
    batch, found = model.decode(list(map(Lattice.of_sentence, SENTENCES)), 5, distinct=True)
    ngrams = kenlm.Model(str(models / "operations.arpa"))
    for derivation, values in zip(derivations(batch, found), found.features, strict=True):
        scored, phrases = (
            dict(zip(batch.features, values, strict=True)),
            explain_phrases(batch, derivation),
        )
        operations = " ".join(name for phrase in phrases for name in phrase["operations"])
        assert ngrams.score(operations, eos=False) * np.log(10) == pytest.approx(
            scored["operations"], abs=1e-3
        )


def test_operations_need_links_and_sentences(models):
    with pytest.raises(UserError, match="cannot score lattices"):
        MosesIni(INI, {"inputtype": ["2"]})
    (models / "phrase-table").write_text("a ||| w ||| 1 1 1 1 ||| 0-0\nb ||| x ||| 1 1 1 1 ||| 0-1")
    with pytest.raises(UserError, match="expected the pair's links") as raised:
        MosesModel(MosesIni(INI, {}), {"a", "b"})
    assert raised.value.line == 2
