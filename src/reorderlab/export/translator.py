"""`Translator`: the Python interface to an exported system. See docs/export.md."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from reorderlab.export.stream import answer_stream
from reorderlab.export.system import ExportedSystem


class Translator:
    """A system that `reorderlab export` wrote into `folder`.

    With `trees`, each sentence is a bracketed tree and no parser is loaded; a system whose parser
    is `trees` always reads those. Loading runs any template or scorer (`*.py`) in the folder, and
    translating runs a parser's `command`.
    """

    def __init__(
        self, folder: str | os.PathLike[str], *, trees: bool = False, threads: int = 1
    ) -> None:
        self._system = ExportedSystem(Path(folder), trees=trees, threads=threads)

    def translate(self, sentence: str) -> str:
        """The translation of one sentence."""
        return self._system.translate([sentence], 1)[0]

    def translate_lines(self, lines: Iterable[str]) -> Iterator[str]:
        """One translation for each sentence. It reads ahead, and is faster than `translate`."""
        if isinstance(lines, str):
            raise TypeError("translate_lines takes several sentences; for one, use translate")
        return answer_stream(self._system.translate, lines, more_ready=lambda: True)

    def explain(self, lines: Sequence[str]) -> str:
        """An HTML page that shows how each sentence was ordered, and why."""
        if isinstance(lines, str):
            raise TypeError("explain takes a list of sentences")
        return self._system.explain(lines)
