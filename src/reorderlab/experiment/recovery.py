"""Finding what results are made of when they have no record, as those of reorderlab 0.1.0."""

import filecmp
import re
from collections.abc import Iterator
from pathlib import Path

from reorderlab.experiment.artifacts import NAME, ROOT, Recipe, leaves
from reorderlab.experiment.record import Record, RecordedSystem

# The files of a results folder, and the files of artifacts that they can be copies of.
_SOURCES = {
    "scores.tsv": "score_list/*/scores.tsv",
    "report.html": "report/*/report.html",
    **{f"tables/*.{end}": f"*table/*/table.{end}" for end in ("tsv", "md", "tex")},
    "systems/*/weights.run*.json": "weights/*/weights.json",
    "systems/*/*.run*.txt": "*translation/*/translation.txt",
    "systems/*/*.plf": "lattices/*/lattices.plf",
    "tests/*.source.txt": "evaluation_text/*/original.txt",
    "tests/*.reference1.txt": "evaluation_text/*/reference1.txt",
}
_LOST = ROOT / "lost" / "lost" / "file"


def read_or_recover(folder: Path) -> Record:
    return Record.read(folder) or _recover(folder)


def _recover(folder: Path) -> Record:
    equal = {str(copy.relative_to(folder)): sources for copy, sources in _equal_files(folder)}
    files = {name: sources[-1] if sources else _LOST for name, sources in equal.items()}
    if (folder / "plots").exists():
        files["plots"] = files.get("report.html", _LOST).with_name("plots")
    recipes = (path for path in ROOT.glob("*/*.json") if files)
    made = (path.with_suffix("") for path in recipes if re.fullmatch(NAME, path.stem))
    known = {artifact: Recipe.read(artifact) for artifact in made}

    weights: dict[str, dict[int, Path]] = {}
    # That release left stale results beside new ones, so the later copy has the last word.
    for name in sorted(files, key=lambda name: (folder / name).stat().st_mtime):
        if recipe := known.get((source := files[name]).parent):
            # A table names its systems. Other files only have their bytes, which may not tell.
            runs = [(r["system"], Path(r["translation"])) for r in recipe.argument("results") or ()]
            if name.startswith("systems/") and len(equal[name]) == 1:
                runs = [(Path(name).parent.name, source.parent)]
            for system, artifact in runs:
                if tuned := _weights_of(artifact, known):
                    run = known[tuned].arguments["seed"][1]
                    weights.setdefault(system, {})[run] = tuned
    report = known.get(files.get("report.html", _LOST).parent)
    named = {str(path): path for path in known}
    return Record(
        files=files,
        report=[],
        inputs=report.arguments["input_hashes"] if report else {},
        systems={
            name: system for name, runs in weights.items() if (system := _system(runs, known))
        },
        artifacts={
            path: [named[each] for each in leaves(recipe.arguments) if each in named]
            for path, recipe in known.items()
        },
    )


def _equal_files(folder: Path) -> Iterator[tuple[Path, list[Path]]]:
    """Each result, with the files of artifacts that have its bytes, the newest last."""
    for copies, pattern in _SOURCES.items():
        sources = sorted(ROOT.glob(pattern), key=lambda path: path.stat().st_mtime)
        for copy in sorted(folder.glob(copies)):
            yield copy, [source for source in sources if filecmp.cmp(copy, source, shallow=False)]


def _weights_of(artifact: Path, known: dict[Path, Recipe]) -> Path | None:
    while (recipe := known.get(artifact)) and recipe.stage != "weights":
        artifact = Path(recipe.argument("weights") or (recipe.argument("pieces") or [""])[0])
    return artifact if recipe else None


def _system(weights: dict[int, Path], known: dict[Path, Recipe]) -> RecordedSystem | None:
    tuning = known[weights[min(weights)]].arguments
    weights = {
        run: w for run, w in weights.items() if known[w].argument("parts") == tuning["parts"]
    }
    try:
        trees = known[Path(tuning["trees"])].arguments
        return RecordedSystem(
            **{key: trees[key] for key in ("parser", "segmented", "simplify")},
            training_text=known[Path(tuning["parts"]["english"])].arguments["text"],
            pairs=known[Path(tuning["parts"]["phrase_table"])].argument("source/pairs"),
            dev_trees=tuning["trees"],
            parts=tuning["parts"],
            weights=weights,
        )
    except KeyError:  # Some of its artifacts have been deleted.
        return None
