"""What a report is about: its languages, its systems' names, and what it was made of and with."""

import platform
from collections.abc import Sequence
from contextlib import suppress
from importlib import metadata
from pathlib import Path

import numpy as np
import pandas as pd

from reorderlab.io.checksum import checksum
from reorderlab.report.settings import Naming
from reorderlab.report.table import Table
from reorderlab.settings import Settings

# The packages whose version can change a result.
_PACKAGES = [
    *("reorderlab", "snakemake", "numpy", "scipy", "spacy", "spacy-pkuseg", "stanza"),
    *("sil-thot", "scikit-learn", "sacremoses", "sacrebleu", "snowballstemmer"),
    *("sudachipy", "sudachidict-core", "torch"),
]


class About(Settings):
    languages: str = ""
    names: dict[str, Naming] = {}
    """By system."""
    main_claims: list[str] = []
    parsers: list[str] = []
    monotone: list[str] = []
    """The systems that cannot reorder."""
    ceilings: list[str] = []

    def label(self, system: str) -> str:
        return self.names.get(system, Naming()).label or system

    def distinct(self, system: str) -> str:
        """Its label, with its id if another has that label too."""
        twins = sum(self.label(other) == self.label(system) for other in self.names)
        return f"{self.label(system)} ({system})" if twins > 1 else self.label(system)


class Origin(Settings):
    name: str
    source: str
    terms: str
    text: Path
    """The artifact that the set was read into."""


def origins_table(origins: Sequence[Origin]) -> Table:
    rows = [
        {
            "set": each.name,
            "sentences": len(np.load(each.text / "origin.npy", mmap_mode="r")),
            "origin": each.source,
            "licence": each.terms,
            "SHA-256 of the source": checksum(each.text / "source.txt"),
            "of the target": checksum(min(each.text.glob("[tr]*.txt"))),
        }
        for each in origins
    ]
    note = "Hashes are of the text as it was used: filtered, normalised, and the first reference."
    return Table("corpus", "Where the text comes from", pd.DataFrame(rows), [note])


def package_versions() -> dict[str, str]:
    versions = {"Python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions
