"""The choices that the configuration offers for word alignment."""

from typing import Literal

Aligner = Literal["eflomal", "fast"]
Method = Literal["intersection", "union", "grow-diag", "grow-diag-final", "grow-diag-final-and"]
