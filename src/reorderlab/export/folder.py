"""Writing a tuned system into a folder that needs nothing of the experiment."""

import logging
from pathlib import Path

from reorderlab import store
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Recipe
from reorderlab.experiment.job import unchanged
from reorderlab.experiment.record import RecordedSystem
from reorderlab.export.checksums import checksums_of
from reorderlab.export.manifest import Manifest, python_files
from reorderlab.io.atomic import copy
from reorderlab.io.command import named_files
from reorderlab.languages.pair import Pair
from reorderlab.model import Parts
from reorderlab.syntax.settings import ParserSettings

log = logging.getLogger(__name__)

_TRAINING_ONLY = {"target", store.STATISTICS, "model.arpa", "patterns.tsv"}


def write_system(name: str, system: RecordedSystem, weights: dict[str, float], out: Path) -> None:
    def part(artifact: Path, name: str) -> Path:
        for path in artifact.glob("[!.]*"):
            if path.name not in _TRAINING_ONLY:
                copy(path, out / name / path.name)
        return Path(name)

    def numbered(artifacts: dict[str, Path], kind: str) -> dict[str, Path]:
        # A user's name for a model may be no name for a folder.
        return {k: part(path, f"{kind}-{n}") for n, (k, path) in enumerate(artifacts.items(), 1)}

    made = system.parts
    marks = made.search.marks_in(Pair.of(made.languages).source)
    decided = {"beam": made.search.beam_size, "punctuation_marks": marks}
    parts = Parts(
        target_side=part(made.target_side, "english"),
        phrase_table=part(made.phrase_table, "phrase-table"),
        language_models=numbered(made.language_models, "language-model"),
        reordering_models=numbered(made.reordering_models, "reordering-model"),
        search=made.search.model_copy(update=decided),
        patterns=part(made.patterns, "patterns") if made.patterns else None,
        lattices=made.lattices,
        scorers=numbered(made.scorers, "scorer"),
        languages=made.languages,
        preorder=numbered(made.preorder, "scorer-preorder"),
        tree_control=made.tree_control,
        operation_model=made.operation_model and part(made.operation_model, "operation-model"),
    )
    parser = _write_parser(system, out / "parser")
    Manifest(
        name=name,
        parser=parser,
        segmented=system.segmented,
        simplify=system.simplify,
        parts=parts,
        weights=weights,
        checksums=checksums_of(out),
    ).write(out)
    for code in python_files(out):
        log.warning("%s is Python code, which loading the system runs", code.relative_to(out))


def _write_parser(system: RecordedSystem, out: Path) -> ParserSettings:
    parser = system.parser
    if not (parser.model or parser.command):
        return parser.model_copy(update={"version": parser.stanza_version})
    out.mkdir()
    trees = system.dev_trees.with_suffix(".json")
    try:
        with unchanged(Recipe.read(system.dev_trees).files if trees.exists() else {}):
            if parser.model:
                copy(parser.model, out)
                return parser.model_copy(update={"model": Path(out.name)})
            for path in [*parser.files, *named_files(parser.command or "")]:
                if path.is_absolute() or ".." in path.parts:
                    log.warning("%s is outside the experiment's folder, and is not exported", path)
                else:
                    copy(path, out / path)
    except UserError as error:
        remedy = "Restore it, or run the experiment again."
        raise UserError(
            "it is not what the system was made with", remedy, path=error.path
        ) from None
    log.warning("Translating with this system runs the command `%s`", parser.command)
    return parser
