"""A change reruns what depends on it, and nothing else. See also experiment/test_plan.py."""

import shutil
import zipfile

import toy

SUMMARIES = {"corpus_check", "table", "score_list", "report"}


def models_made(lab):
    return {stage: count for stage, count in lab.ran.items() if stage not in SUMMARIES}


def test_a_row_with_a_decoder_option_runs_only_its_own_jobs(lab):
    config = toy.experiment()
    config["systems"]["narrow"] = {"extends": "labtg", "swapping_window": 3}
    config["tables"]["small"] = toy.table("mebtg", "narrow")
    lab.configure(config)
    lab.run("results/toy/tables/small.tsv", "results/toy/systems/narrow/test.run1.txt")
    assert models_made(lab) == {"weights": 1, "translation": 1, "metrics": 1}
    assert lab.translation("narrow") != lab.translation("labtg")
    assert "narrow" in lab.read(lab.results / "tables" / "small.tsv")

    # The older artifacts are still there, and must be published again, even without the records
    # that tell Snakemake what a file was made from.
    shutil.rmtree(lab.folder / ".snakemake")
    lab.configure(toy.experiment())
    assert not lab.run("results/toy/tables/small.tsv").ran
    assert "narrow" not in lab.read(lab.results / "tables" / "small.tsv")


def test_a_new_test_set_retunes_nothing(lab):
    config = toy.experiment()
    config["corpus"]["tests"]["more"] = toy.held_out("more")
    lab.configure(config)
    lab.run("results/toy/tables/small.md", "results/toy/systems/mebtg/more.run1.txt")
    assert models_made(lab) == {
        "evaluation_text": 1,
        "trees": 1,
        "translation": 1,
        "metrics": 1,
        "overlap": 1,
    }
    assert lab.translation("mebtg", "more") == lab.read("data/more.en")


def test_a_file_counts_by_its_contents(lab):
    for path in lab.folder.glob("data/*"):
        path.touch()
    (lab.folder / "data/train.en").rename(lab.folder / "moved.en")
    config = toy.experiment()
    config["corpus"]["train"]["target"] = "moved.en"
    lab.configure(config)
    assert lab.run().ran == {"corpus_check": 1, "report": 1}  # They name the corpus's files.

    (lab.folder / "data/test.en").write_text(lab.read("data/test.en").replace("tea", "coffee"))
    lab.run("results/toy/tables/small.tsv", "results/toy/tests/test.source.txt")
    assert lab.ran["metrics"] == 1 and not {"weights", "target_side"} & set(lab.ran)
    assert "coffee" in lab.read(lab.results / "tests" / "test.reference1.txt")


def test_shards_change_no_result(lab, finished):
    shards = {"alignment_shards": 2, "extraction_shards": 2, "decoding_shards": 3}
    lab.configure(toy.experiment() | shards)
    lab.run("results/toy/tables/small.tsv", "results/toy/systems/mebtg/test.run1.txt")
    assert (lab.ran["direction"], lab.ran["occurrences"], lab.ran["translation"]) == (4, 2, 3)
    assert lab.translation("mebtg") == finished.translation("mebtg")
    tables = list(lab.folder.glob("artifacts/phrase_table/plain-*/"))
    scores = [(table / "scores.values.npy").read_bytes() for table in tables]
    assert len(scores) == 2 and scores[0] == scores[1]


def test_snakemakes_own_report_holds_the_results(lab):
    assert not lab.run("--report", "snakemake.zip").ran
    with zipfile.ZipFile(lab.folder / "snakemake.zip") as archive:
        assert any(name.endswith("small.md") for name in archive.namelist())
