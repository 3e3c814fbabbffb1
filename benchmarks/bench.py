"""What every benchmark is given: four tuned systems, Moses, and a scratch folder."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from benchmarks.moses import Moses
from benchmarks.system import System
from reorderlab.errors import UserError


@dataclass(frozen=True)
class Bench:
    mebtg: System
    labtg: System
    phrase_based: System
    lattices: System
    moses_build: Path | None
    scratch: Path
    repeats: int
    copies: int

    @property
    def systems(self) -> dict[str, System]:
        return {"phrase-based": self.phrase_based, "MEBTG": self.mebtg, "LABTG": self.labtg}

    @cached_property
    def moses(self) -> Moses:
        """Moses, with the words and links that our phrase-based system was trained on."""
        if self.moses_build is None:
            raise UserError("this benchmark runs Moses", "Give its build with --moses.")
        return Moses(self.moses_build, self.phrase_based, self.scratch / "moses")
