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

    @property
    def name(self) -> str:
        return f"{self.corpus}-{self.topic}"

    @property
    def files(self) -> list[Path]:
        names = "common", self.corpus, self.topic
        return [HOME / "config" / "study" / f"{name}.yaml" for name in names]

    @property
    def folder(self) -> Path:
        return KEPT / self.corpus / self.topic

    def experiment(self) -> ExperimentSettings:
        return load_experiment(self.files, {"name": self.name})


PARTS = [
    *(Part("laws", topic) for topic in ("methods", *PAPERS, "controls")),
    Part("lctt", "methods"),
    Part("kyoto", "methods"),
]
