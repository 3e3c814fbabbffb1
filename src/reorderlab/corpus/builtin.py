"""Corpora that need no files of the user's: each is built into the cache on first use."""

import logging
import re
from pathlib import Path
from typing import Any, NamedTuple

from reorderlab.corpus.settings import BUILTIN_VERSIONS, CorpusSettings
from reorderlab.errors import UserError
from reorderlab.io.download import cached
from reorderlab.io.lines import read_lines, write_lines

log = logging.getLogger(__name__)


class Files(NamedTuple):
    source: Path
    translations: list[Path]
    documents: Path | None


def builtin_files(corpus: CorpusSettings, builtin: str) -> Files:
    """Of a part such as `demo/train`."""
    name, _, part = builtin.partition("/")

    def build(folder: Path) -> None:
        log.info("Building the %s corpus; this happens once", name)
        if name == "demo":
            from reorderlab.corpus.demo import build_demo

            build_demo(folder)
        elif name == "laws":
            from reorderlab.corpus.laws.build import build_laws

            build_laws(corpus.laws_repository, folder)
        else:
            from reorderlab.corpus.lctt.build import build_lctt

            build_lctt(corpus.lctt_repository, folder)

    folder = cached(f"built/{name}-{BUILTIN_VERSIONS[name]}", build)
    return Files(folder / f"{part}.zh", [folder / f"{part}.en"], folder / f"{part}.doc")


def sacrebleu_files(name: str) -> Files:
    """Of one of sacrebleu's test sets, with every human reference."""
    safe = re.sub(r"\W", "-", name)
    folder = cached(f"built/sacrebleu-{safe}", lambda draft: _copy_test_set(name, draft))
    documents = next(folder.glob("*.doc"), None)
    return Files(folder / "source.zh", sorted(folder.glob("*.en")), documents)


def _copy_test_set(name: str, folder: Path) -> None:
    from sacrebleu.dataset import DATASETS

    known = [key for key, dataset in DATASETS.items() if "zh-en" in dataset.langpairs]
    if name not in known:
        cause = f"sacrebleu has no Chinese-English test set {name!r}"
        raise UserError(cause, f"Choose from {', '.join(known)}.")
    chosen: Any = DATASETS[name]
    try:
        fields, files = chosen.fieldnames("zh-en"), chosen.get_files("zh-en")
    except (OSError, SystemExit) as error:  # sacrebleu exits on a wrong checksum
        remedy = (
            f"Run `sacrebleu -t {name} -l zh-en --echo src` on a machine with a network, "
            "and copy its ~/.sacrebleu here."
        )
        raise UserError(f"sacrebleu could not fetch {name} ({error})", remedy) from None
    for field, file in zip(fields, files, strict=True):
        if field == "src":
            write_lines(folder / "source.zh", read_lines(Path(file)))
        elif field == "docid":
            write_lines(folder / "source.doc", read_lines(Path(file)))
        elif field.partition(":")[0] == "ref":
            write_lines(folder / f"{field.replace(':', '-')}.en", read_lines(Path(file)))
