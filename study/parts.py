"""The experiments that the study consists of, and where their files are kept."""

from dataclasses import dataclass
from pathlib import Path

from reorderlab.experiment.config import HOME, ExperimentSettings
from reorderlab.experiment.loading import load_experiment

KEPT = HOME / "docs" / "study"
PAPERS = ("labtg", "refinements", "classes", "lattices")


@dataclass(frozen=True)
class Part:
    """One experiment. Its figures depend on no other part's, so they are final when it ends."""

    corpus: str
    topic: str
    between: tuple[str, ...] = ()
    """The files of `config/` that are read after the corpus's, and before the topic's."""

    @property
    def name(self) -> str:
        return f"{self.corpus}-{self.topic}"

    @property
    def files(self) -> list[Path]:
        names = "study/common", f"study/{self.corpus}", *self.between, f"study/{self.topic}"
        return [HOME / "config" / f"{name}.yaml" for name in names]

    @property
    def folder(self) -> Path:
        return KEPT / self.corpus / self.topic

    def experiment(self) -> ExperimentSettings:
        return load_experiment(self.files, {"name": self.name})


PARTS = [
    Part("laws", "methods", ("models",)),
    *(Part("laws", topic) for topic in (*PAPERS, "controls")),
    Part("laws", "ceiling", ("study/laws-sample", "diagnosis")),
    Part("laws", "data", ("study/laws-sample", "diagnosis")),
    Part("lctt", "methods", ("models",)),
    Part("lctt", "ceiling", ("diagnosis",)),
    Part("lctt", "trees", ("diagnosis",)),
    Part("kyoto", "methods", ("models",)),
    Part("kyoto", "ceiling", ("diagnosis",)),
]
