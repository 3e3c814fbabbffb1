"""A user's scorers, another program's translations, and the files that come out on request."""

import gzip
import json
from itertools import combinations

import pandas as pd
import pytest
import sacrebleu
import toy

from reorderlab.phrases.moses import read_tables

SETS = [
    f"{name}.{kind}.txt"
    for name in ("train", "gold")
    for kind in ("source", "target", "links", "trees")
]
RUN = ["nbest.txt", "order.txt", "sentences.tsv", "derivations.jsonl"]
REQUESTED = [
    *(f"scored/{name}" for name in [*SETS, "phrase-table.gz"]),
    *(f"scored/gold.run1.{name}" for name in RUN),
    *(f"mebtg/{kind}.lexical.tsv" for kind in ("examples", "features")),
    "neural/gold.run2.sentences.tsv",
]


def run_ideas(lab):
    (lab.folder / "my scorers.py").write_text(toy.SCORERS)
    english = lab.read("data/test.tok.en")
    (lab.folder / "neural.en").write_bytes(english.replace("\n", "\r\n").encode("utf-16"))
    config = toy.experiment()
    gold = {"source": "data/test.tok.zh", "references": "data/test.tok.en"}
    config["corpus"]["tests"] = {
        "gold": toy.held_out("test") | gold | {"alignment": "data/test.links"}
    }
    config["systems"] = {
        # Only its scorers can tell it the order.
        "scored": {"reordering_models": {}, "scorers": ["my scorers.py"]},
        "window": {
            "extends": "mebtg",
            "weights_from": "mebtg",
            "sweep": {"swapping_window": [2, 9]},
        },
        "neural": {"outputs": {"gold": ["neural.en", "data/test.en"]}},
    }
    table = toy.table("mebtg", "scored", "window", "neural") | {
        "columns": ["tau"],
        "metric": "bleu-lc",
    }
    tables = {"ideas": table, "ours": toy.table("scored", "window") | {"columns": ["tau"]}}
    lab.configure(config | {"tables": tables, "report": list(tables), "n_best": 5})
    return lab.run("all", *(f"results/toy/systems/{name}" for name in REQUESTED))


@pytest.fixture(scope="module")
def ideas(continued):
    return continued(run_ideas)


def lines(lab, name):
    return lab.read(lab.results / "systems" / name).splitlines()


def frame(lab, name):
    return pd.read_csv(lab.results / name, sep="\t")


def test_every_kind_of_row_is_in_one_table_and_only_one_is_tuned(ideas):
    assert [ideas.ran[stage] for stage in ("weights", "scorer", "order_scores")] == [1, 2, 4]
    table = frame(ideas, "tables/ideas.tsv").set_index("system")
    assert list(table.index) == ["mebtg", "scored", "window-2", "window-9", "neural"]
    assert table.bleu["window-2"] < 70 and table.bleu.drop("window-2").eq(100).all()
    assert table.runs["neural"] == 2 and table.tau["neural"] == pytest.approx(table.tau["mebtg"])
    printed = ideas.read(ideas.results / "tables" / "ideas.md")
    assert "with the weights of MEBTG: window, swapping_window = 2;" in printed
    plots = {path.name for path in (ideas.results / "plots").iterdir()}
    assert {"forest-ideas.pdf", "sweep-ideas.swapping_window.svg"} < plots
    assert not ideas.run().ran


def test_tau_is_measured_on_the_sets_own_links(ideas):
    def tau(order, links):
        place = dict(map(int, link.split("-")) for link in links.split())
        signs = [1 if place[a] < place[b] else -1 for a, b in combinations(order, 2)]
        return sum(signs) / len(signs)

    links, table = ideas.read("data/test.links").splitlines(), frame(ideas, "tables/ours.tsv")
    orders = [list(map(int, line.split())) for line in lines(ideas, "scored/gold.run1.order.txt")]
    taus = list(map(tau, orders, links))
    assert frame(ideas, "systems/scored/gold.run1.sentences.tsv").tau.tolist() == pytest.approx(
        taus, abs=1e-4
    )
    monotone = [tau(sorted(order), each) for order, each in zip(orders, links, strict=True)]
    assert table.tau[:2].tolist() == pytest.approx([sum(taus) / 20, sum(monotone) / 20], abs=1e-4)


def test_a_sets_files_go_line_for_line(ideas):
    for name, original in [("train", "train"), ("gold", "test")]:
        for kind, suffix in [("source", "tok.zh"), ("target", "tok.en"), ("trees", "trees")]:
            assert (
                lines(ideas, f"scored/{name}.{kind}.txt")
                == ideas.read(f"data/{original}.{suffix}").splitlines()
            )
        written, true = (
            lines(ideas, f"scored/{name}.links.txt"),
            ideas.read(f"data/{original}.links"),
        )
        pairs = zip(written, true.splitlines(), strict=True)
        assert sum(set(a.split()) == set(b.split()) for a, b in pairs) > 0.7 * len(written)


def test_the_models_come_out_as_text(ideas):
    path = ideas.results / "systems/scored/phrase-table.gz"
    assert "books" in read_tables(path, None, 4, {"书"}).targets.vocabulary
    assert " ||| 0-0 ||| " in gzip.decompress(path.read_bytes()).decode()

    examples = frame(ideas, "systems/mebtg/examples.lexical.tsv")
    weights = frame(ideas, "systems/mebtg/features.lexical.tsv").set_index("feature").weight
    sources = [line.split() for line in lines(ideas, "scored/train.source.txt")]
    words = [sources[row.line - 1][row.split - 1] for row in examples.itertuples()]
    assert examples["left source last word"].tolist() == [
        f"left source last word = {w}" for w in words
    ]
    assert set(examples.iloc[:, 5:].to_numpy().flat) == set(weights.index)
    odds = examples.iloc[:, 5:].map(weights.get).sum(axis=1)
    assert ((odds > 0) == (examples.order == "inverted")).mean() > 0.9


def test_lists_and_sentence_scores_agree_with_the_translation(ideas):
    entries = [line.split(" ||| ") for line in lines(ideas, "scored/gold.run1.nbest.txt")]
    best = list({entry[0]: entry for entry in reversed(entries)}.values())[::-1]
    assert [entry[1] for entry in best] == lines(ideas, "scored/gold.run1.txt") and len(
        entries
    ) > 60
    weights = json.loads("".join(lines(ideas, "scored/weights.run1.json")))["weights"]
    for _, _, features, score in entries:
        names, values = features.split()[::2], map(float, features.split()[1::2])
        assert names[-1] == "scorer_undecided="
        total = sum(w * v for w, v in zip(weights.values(), values, strict=True))
        assert total == pytest.approx(float(score), abs=1e-3)

    scores = frame(ideas, "systems/scored/gold.run1.sentences.tsv")
    assert scores.model_score.tolist() == pytest.approx([float(e[3]) for e in best], abs=1e-3)
    records = map(json.loads, lines(ideas, "scored/gold.run1.derivations.jsonl"))
    costs = [-scorer["cost"] for record in records for scorer in record["scorers"]]
    assert costs == pytest.approx(
        scores[["scorer voted", "scorer undecided"]].to_numpy().ravel(), abs=2e-3
    )

    pairs = zip(
        *(ideas.read(f"data/test.{end}").splitlines() for end in ("en", "tok.en")), strict=True
    )
    expected = [sacrebleu.sentence_bleu(output, [reference]).score for output, reference in pairs]
    assert frame(ideas, "systems/neural/gold.run2.sentences.tsv").bleu.tolist() == pytest.approx(
        expected, abs=1e-3
    )


def test_scorers_are_exported_with_what_they_learnt(ideas, reorderlab, tmp_path):
    out = tmp_path / "out"
    assert "Python code" in reorderlab("export", "scored", out, cwd=ideas.folder).stderr
    done = reorderlab("translate", out, "--n-best", 5, stdin=ideas.read("data/test.trees"))
    assert done.stdout.splitlines() == lines(ideas, "scored/gold.run1.nbest.txt")
    assert "Running the system's Python file" in done.stderr
    refusal = reorderlab("export", "neural", tmp_path / "no", cwd=ideas.folder, code=2).stderr
    assert "another program's translations" in refusal


def test_outputs_of_the_wrong_length_are_refused(lab):
    lab.configure(
        toy.experiment() | {"systems": {"lattice": {"outputs": {"test": "data/more.en"}}}}
    )
    lab.run("results/toy/systems/lattice/test.run1.txt", code=2)
    assert "data/more.en: it has 10 lines, and the test set test has 20 sentences" in lab.stderr
