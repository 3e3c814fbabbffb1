"""The artifacts of a system's scorers: what each has learnt, and its scores of a set."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from reorderlab.align.settings import Method
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import Artifact, Given, UserFile
from reorderlab.experiment.plan.text import read_by
from reorderlab.experiment.system import System
from reorderlab.io.python_files import PythonFile, is_python
from reorderlab.scorers.controls import CONTROLS, ORACLE
from reorderlab.scorers.definition import Scorer, scorers_of
from reorderlab.scorers.pairwise import scorer as pairwise
from reorderlab.scorers.pairwise.settings import PairwiseSettings

Aligned = Callable[[Method], dict[str, Artifact]]
"""The system's training pairs, and their links by a method."""


def scorer_artifacts(
    names: list[str], system: System, seed: int, aligned: Aligned, option: str
) -> dict[str, Artifact]:
    """Those that one `option` of the system names."""
    found = {}
    for scorer, artifact in _scorers(names, system, seed, aligned):
        if option == "preorder" and (scorer.of_merges or scorer is ORACLE):
            cause = f"{scorer.name!r} cannot reorder new text, as a scorer of pairs does"
            raise UserError(cause, "Name another, such as `pairwise`.")
        if scorer.name in found:
            cause = f"two scorers are both called {scorer.name!r}"
            raise UserError(cause, "Give each function a name of its own.")
        if scorer.of_merges and system.decoder != "btg":
            cause = f"{scorer.name!r} scores merges, which only the BTG decoder makes"
            raise UserError(cause, "Score pairs, or change `decoder`.")
        found[scorer.name] = artifact
    return found


def _scorers(
    names: list[str], system: System, seed: int, aligned: Aligned
) -> Iterator[tuple[Scorer, Artifact]]:
    for given in dict.fromkeys(names):
        if given == pairwise.NAME:
            yield pairwise.pairwise(system.pairwise), _pairwise(system.pairwise, seed, aligned)
        elif given in CONTROLS:
            yield CONTROLS[given], Artifact("scorer", given, name=given)
        elif is_python(given):
            file = PythonFile(Path(given))
            for scorer in scorers_of(file):
                arguments: dict[str, Any] = {
                    "file": UserFile(Path(given)),
                    "files": Given(None, identity=read_by(file)),
                }
                if scorer.train:
                    arguments |= aligned(system.symmetrization) | {"seed": seed}
                prefix = f"own {scorer.name}"[:50]
                yield scorer, Artifact("scorer", prefix, name=scorer.name, **arguments)
        else:
            remedy = (
                f"Write `{pairwise.NAME}`, `distance` or `oracle`, or name a file that ends in .py."
            )
            raise UserError(f"unknown scorer {given!r}", remedy)


def _pairwise(settings: PairwiseSettings, seed: int, aligned: Aligned) -> Artifact:
    folder, encoder = settings.encoder_folder, settings.encoder
    # The links and the seed count by themselves.
    options = settings.model_dump(exclude={"encoder", "seed", "symmetrization"})
    arguments: dict[str, Any] = aligned(settings.symmetrization)
    if encoder and not folder:
        arguments["downloads"] = [Artifact("cached_download", "encoder", encoder=encoder)]
    return Artifact(
        "scorer",
        pairwise.NAME,
        name=pairwise.NAME,
        pairwise=Given(settings, [options, UserFile(folder) if folder else encoder]),
        seed=seed if settings.seed is None else settings.seed,
        gpu=settings.gpu,
        **arguments,
    )


def scores_artifact(
    scorer: Artifact, trees: Artifact, source: str, links: Artifact | None
) -> Artifact:
    return Artifact(
        "order_scores",
        f"{scorer.prefix} {trees.prefix.partition('-')[0]}",
        scorer=scorer,
        trees=trees,
        links=links,
        file=Given(scorer.arguments.get("file")),
        source=Given(source),
        gpu=scorer.gpu,
    )
