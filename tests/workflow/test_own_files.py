"""We remove or replace only a file that we wrote, and that is as we wrote it."""

import shutil

import toy

SMALL = "results/toy/tables/small.md"
KEYS = {"source": "zh", "references": "en", "trees": "trees"}


def test_translations_that_are_given_inside_the_results_stay(lab):
    given = lab.results / "systems/neural/test.run1.txt"
    given.parent.mkdir()
    shutil.copy(lab.folder / "data/test.en", given)
    config = toy.experiment()
    config["systems"]["neural"] = {"outputs": {"test": "results/toy/systems/neural/test.run1.txt"}}
    config["tables"]["small"] = toy.table("mebtg", "neural")
    lab.configure(config)
    assert "neural" in lab.run(SMALL).stdout and lab.read(given) == lab.read("data/test.en")


def test_added_files_stay_and_an_edited_one_is_set_aside(lab, reorderlab):
    (weights,) = sorted(lab.folder.glob("artifacts/weights/*/"))[:1]
    added = [
        lab.results / "plots/my-figure.svg",
        lab.results / "tests/test.reference2.txt",
        weights.with_suffix(".backup"),
    ]
    for path in [*added, lab.results / "tables/small.tex"]:
        path.write_text("mine")
    config = toy.experiment()
    config["tables"] = {"small": toy.table("mebtg", "monotone")}
    lab.configure(config | {"report": ["small"]})
    assert "small.tex has been edited, and is now results-superseded/" in lab.run().stderr
    reorderlab("clean", cwd=lab.folder)
    kept = [*added, "results-superseded/toy/tables/small.tex"]
    assert list(map(lab.read, kept)) == ["mine"] * 4
    assert "monotone" in lab.read(lab.results / "tables/small.tex")


def test_a_damaged_artifact_is_made_again(lab):
    good = lab.translation("mebtg")
    for path in lab.folder.glob("artifacts/translation/btg-*/translation.txt"):
        path.write_text("One line.\n")
    (lab.results / "systems/mebtg/test.run1.txt").unlink()
    lab.run("results/toy/systems/mebtg/test.run1.txt")
    assert "is damaged" in lab.stderr and lab.ran["translation"] == 1
    assert lab.translation("mebtg") == good


def test_a_table_of_another_file_of_settings_removes_nothing_that_is_current(lab):
    before = {path: path.read_bytes() for path in lab.results.rglob("*.[hmt]*")}
    own = {"tables": {"own": toy.table("monotone", "mebtg")}, "report": ["own"]}
    toy.write_config(lab.folder / "own.yaml", own)
    lab.run("--configfile", "own.yaml", "results/toy/tables/own.md")
    assert lab.results / "report.html" in before
    assert {path: path.read_bytes() for path in before} == before


def test_what_is_passed_on_counts_the_overlap_and_holds_no_folder(lab, monkeypatch):
    for end in ("zh", "en", "trees"):
        seen = lab.read(f"data/train.{end}").splitlines(keepends=True)[:3]
        (lab.folder / f"data/more.{end}").write_text(lab.read(f"data/more.{end}") + "".join(seen))
    config = toy.experiment()
    more = {key: f"{lab.folder}/data/more.{end}" for key, end in KEYS.items()}
    config["corpus"] |= {"tests": {"more": more}, "monolingual": f"{lab.folder}/data/more.en"}
    config["systems"]["own"] = {"language_models": ["target", "monolingual"]}
    config["tables"] = {"small": toy.table("mebtg", "own")}
    lab.configure(config | {"report": ["small"]})
    monkeypatch.setenv("HOME", str(lab.folder.parent))
    assert "13 of 13 sentences also occur in the monolingual data" in lab.run().stderr
    for name in ("tables/small.md", "tables/small.tex", "report.html"):
        text = lab.read(lab.results / name)
        assert "3 of the 13 sentences of more also occur in the training text" in text
        assert "occur in the monolingual text, which raises the scores of own." in text
    for path in filter(lambda path: path.is_file(), lab.results.rglob("*")):
        assert lab.folder.parent.name.encode() not in path.read_bytes(), path
    assert "Nothing to be done" in lab.run().stderr
