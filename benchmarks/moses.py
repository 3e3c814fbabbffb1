"""The peer: Moses's training scripts, moses2 and mert-moses.pl, on one of our systems' data."""

import gzip
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path

import numpy as np

from benchmarks.measure import Cost, run
from benchmarks.system import System
from reorderlab.align.pairs import load_bitext, load_target
from reorderlab.align.pharaoh import write_links
from reorderlab.arrays import Array
from reorderlab.errors import UserError
from reorderlab.experiment.artifacts import as_json
from reorderlab.experiment.record import RecordedSystem
from reorderlab.export.moses import moses_ini, write_moses
from reorderlab.io.atomic import atomic
from reorderlab.io.escapes import MOSES_ESCAPING, unescape_moses
from reorderlab.io.lines import read_lines, write_lines


def write_escaped(path: Path, sentences: Iterable[Iterable[str]]) -> Path:
    write_lines(path, (" ".join(words).translate(MOSES_ESCAPING) for words in sentences))
    return path


class Moses:
    def __init__(self, build: Path, system: System, folder: Path) -> None:
        """`build` holds `bin/` and `scripts/`. Models that `folder` already has are used again."""
        self._bin, self._scripts = build / "bin", build / "scripts"
        if not (self._bin / "moses2").exists():
            raise UserError("there is no bin/moses2 here", "Name a build of Moses.", path=build)
        self._system, self._options, self.folder = system, system.plan.system, folder
        self.source, self.target = folder / "corpus.zh", folder / "corpus.en"
        self.links, self.lm_text = folder / "aligned.given", folder / "lm.en"
        self.phrase_table = folder / "model" / "phrase-table.gz"
        if not self.links.exists():
            bitext, _ = load_bitext(system.plan.pairs.path, system.plan.links.path)
            write_escaped(self.source, bitext.source)
            write_escaped(self.target, bitext.target)
            write_escaped(self.lm_text, load_target(system.plan.target_side.path).text)
            write_links(self.links, bitext.links)

    def train(self) -> Cost:
        """Lexical tables, extraction, scoring and the reordering table."""
        shutil.rmtree(self.phrase_table.parent, ignore_errors=True)
        self.phrase_table.parent.mkdir()
        return run(
            *("perl", self._scripts / "training" / "train-model.perl", "--root-dir", self.folder),
            *("--corpus", self.source.with_suffix(""), "--f", "zh", "--e", "en", "--cores", 1),
            *("--alignment-file", self.links.with_suffix(""), "--alignment", "given"),
            *("--first-step", 4, "--last-step", 7, "--reordering", "wbe-msd-bidirectional-fe"),
            *("--max-phrase-length", self._options.max_phrase_length),
        )

    def estimate(self) -> Cost:
        memory, order = self._system.plan.config.memory_mb, self._options.lm_order
        return run(
            *(self._bin / "lmplz", "-o", order, "-S", f"{memory}M", "-T", self.folder),
            *("--text", self.lm_text, "--arpa", self.folder / "lm.arpa"),
        )

    @cached_property
    def _exported(self) -> Path:
        """moses2 decodes with our models, so that the two differ in their search alone."""
        if not (path := self.folder / "exported").exists():
            plan = self._system.plan
            with atomic(path) as draft:
                draft.mkdir()
                recorded = RecordedSystem(**as_json(plan.record))
                write_moses(plan.name, recorded, self._system.weights, draft)
        return path

    def _binary(self, name: str) -> Path:
        if not (path := self.folder / f"{name}.bin").exists():
            with atomic(path) as draft:
                run(self._bin / "build_binary", self._exported / f"{name}.arpa", draft)
        return path

    @cached_property
    def _binary_table(self) -> Path:
        if (path := self.folder / "probing").exists():
            return path
        joined = self.folder / "joined.txt"
        with (
            gzip.open(self._exported / "phrase-table.gz") as pairs,
            gzip.open(self._exported / "reordering-table.gz") as orientations,
            joined.open("wb") as file,
        ):
            file.writelines(_join(pairs, orientations))
        with atomic(path) as draft:
            run(
                *(self._bin / "CreateProbingPT", "--input-pt", joined, "--output-dir", draft),
                *(
                    "--num-scores",
                    4,
                    "--num-lex-scores",
                    len(self._options.orientations),
                    "--log-prob",
                ),
            )
        joined.unlink()
        return path

    def configure(self, weights: Mapping[str, float]) -> Path:
        """An ini file with these weights, which have our features' names."""
        parts, models = self._system.model.parts, {"target": str(self._binary("lm0"))}
        text = "\n".join(moses_ini(self._system.plan.name, parts, dict(weights), models))
        # moses2 is at its fastest with binary files, and with the two tables in one.
        text = text.replace("PhraseDictionaryMemory", "ProbingPT")
        text = text.replace("path=phrase-table.gz", f"path={self._binary_table}")
        text = text.replace("path=reordering-table.gz", "property-index=0")
        if parts.operation_model:
            text = text.replace("operations.arpa", str(self._binary("operations")))
        text = re.sub(r"\[beam-threshold\]\n.*", "", text)  # It keeps its own.
        write_lines(self.folder / "moses.ini", text.splitlines())
        return self.folder / "moses.ini"

    def write_input(self, sentences: int | None = None) -> Path:
        lines = list(self._system.dev.words)[:sentences]
        return write_escaped(self.folder / f"dev{len(lines)}.zh", lines)

    def decode(self, ini: Path, source: Path, pops: int = 1000) -> Cost:
        return run(
            *(self._bin / "moses2", "-f", ini, *_cube_pruning(pops), "-output-hypo-score"),
            stdin=source,
            stdout=self.folder / "output.txt",
        )

    def output(self) -> tuple[Array, list[list[str]]]:
        """The model scores and the translations of the last `decode`."""
        lines = [line.split() for line in read_lines(self.folder / "output.txt")]
        translations = [list(map(unescape_moses, words[1:])) for words in lines]
        return np.array([float(words[0]) for words in lines]), translations

    def tune(self, ini: Path, source: Path) -> Cost:
        """With our limit on iterations and size of lists, and its own 20 restarts. See `tuned`."""
        settings, folder = self._options.tuning, self.folder / "mert"
        shutil.rmtree(folder, ignore_errors=True)
        for number, references in enumerate(self._system.references):
            write_escaped(folder / f"reference{number}", references)
        return run(
            *("perl", self._scripts / "training" / "mert-moses.pl", source, folder / "reference"),
            *(self._bin / "moses2", ini, "--rootdir", self._scripts, "--mertdir", self._bin),
            *("--working-dir", folder, "--no-filter-phrase-table", "--predictable-seeds"),
            *("--decoder-flags", " ".join(_cube_pruning(1000)), "--nbest", settings.kbest),
            *("--maximum-iterations", settings.iterations),
        )

    @property
    def tuned(self) -> tuple[Path, int]:
        """The ini file that the last `tune` made, and how often it decoded the dev set."""
        folder = self.folder / "mert"
        return folder / "moses.ini", len(list(folder.glob("run*[0-9].out")))


def _join(pairs: Iterable[bytes], orientations: Iterable[bytes]) -> Iterator[bytes]:
    """moses2 reads the reordering scores as a property of a pair, at the end of its line."""
    for line, other in zip(pairs, orientations, strict=True):
        yield b"%s {{LexRO %s}}\n" % (line.rstrip(b"\n"), other.rpartition(b" ||| ")[2].strip())


def _cube_pruning(pops: int) -> list[str]:
    return f"-search-algorithm 1 -cube-pruning-pop-limit {pops} -stack {pops} -threads 1".split()
