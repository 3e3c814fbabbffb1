"""The built-in scorer, from a row of a table to `reorderlab preorder`."""

import pytest
import toy

pytest.importorskip("safetensors", reason="the extra `pairwise` is not installed")


def configured(lab, **options):
    small = {"size": 12, "layers": 1, "epochs": 2} | options
    systems = {"learnt": {"reordering_models": {}, "scorers": ["pairwise"], "pairwise": small}}
    tables = {"tables": {"learnt": toy.table("learnt")}, "report": ["learnt"]}
    lab.configure(toy.experiment() | {"systems": systems} | tables)
    return lab


@pytest.fixture(scope="module")
def learnt(continued, reorderlab):
    def learn(lab):
        configured(lab).run("results/toy/tables/learnt.tsv")
        reorderlab("export", "learnt", "exported", cwd=lab.folder)
        return lab

    return continued(learn)


def test_it_alone_finds_the_order(learnt):
    assert learnt.translation("learnt") == learnt.read("data/test.en")


def test_preorder_gives_a_line_for_a_line_up_to_a_bad_one(learnt, reorderlab):
    trees = learnt.read("data/test.trees") + "\n(IP " + "(NN 书)" * 1001 + ")\n"
    done = reorderlab("preorder", learnt.folder / "exported", stdin=trees, code=2)
    glossed = [" ".join(map(toy.WORDS.get, line.split())) for line in done.stdout.splitlines()]
    assert glossed == [*learnt.read("data/test.tok.en").splitlines(), ""]
    assert "line 22: a line has 1,001 words" in done.stderr and "Python" not in done.stderr


def test_a_gpu_is_asked_for_only_by_the_setting(lab):
    # Snakemake prints the resources only of a job that has no message.
    hidden = "\nfor each in workflow.rules:\n    each.message = None\n"
    (lab.folder / "Snakefile").write_text(lab.read("Snakefile") + hidden)

    def requests(**options):
        configured(lab, **options)
        said = lab.snakemake("results/toy/tables/learnt.tsv", "-n", "--workflow-profile", "none")
        return said.count("gpu=1")

    assert (requests(), requests(gpu=True)) == (0, 3)
