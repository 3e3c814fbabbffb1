"""Corpora that need no files of the user's: each is built into the cache on first use."""

import logging
import re
import shutil
from collections.abc import Sequence
from http.client import HTTPException
from pathlib import Path
from typing import Any, NamedTuple

from reorderlab.corpus.settings import BUILTINS, CorpusSettings
from reorderlab.errors import UserError, suggest
from reorderlab.io.download import RETRIES, cached
from reorderlab.io.lines import read_lines, write_lines
from reorderlab.languages.pair import PAPERS, Codes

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
            from reorderlab.builders.demo import build_demo

            build_demo(folder)
        elif name == "kyoto":
            from reorderlab.builders.kyoto import build_kyoto

            build_kyoto(corpus.kyoto_repository, folder)
        elif name == "laws":
            from reorderlab.builders.laws.build import build_laws

            build_laws(corpus.laws_repository, folder)
        else:
            from reorderlab.builders.lctt.build import build_lctt

            build_lctt(corpus.lctt_repository, folder)

    version, (source, target) = BUILTINS[name].version, BUILTINS[name].languages
    folder = cached(f"built/{name}-{version}", build)
    return Files(folder / f"{part}.{source}", [folder / f"{part}.{target}"], folder / f"{part}.doc")


def sacrebleu_files(name: str, translators: Sequence[str] = (), languages: Codes = PAPERS) -> Files:
    """Of one of sacrebleu's test sets, with these human references or else all."""
    safe = re.sub(r"\W", "-", name if languages == PAPERS else " ".join([name, *languages]))
    folder = cached(f"built/sacrebleu-{safe}", lambda draft: _copy_test_set(name, languages, draft))
    source, target = languages
    documents = next(folder.glob("*.doc"), None)
    known = {path.stem.removeprefix("ref-"): path for path in sorted(folder.glob(f"ref*.{target}"))}
    for wrong in set(translators) - set(known):
        raise UserError(f"{name} has no reference {wrong!r}", suggest(wrong, known))
    references = [known[each] for each in translators or known]
    return Files(folder / f"source.{source}", references, documents)


def _copy_test_set(name: str, languages: Codes, folder: Path) -> None:
    from sacrebleu.dataset import DATASETS
    from sacrebleu.utils import SACREBLEU_DIR
    from tenacity import retry, retry_if_exception_type, stop_after_attempt

    pair = "-".join(languages)
    known = [key for key, dataset in DATASETS.items() if pair in dataset.langpairs]
    if name not in known:
        cause = f"sacrebleu has no test set {name!r} for {pair}"
        raise UserError(cause, f"Choose from {', '.join(known)}." if known else "Give its files.")
    chosen: Any = DATASETS[name]
    failures = OSError, HTTPException, SystemExit  # sacrebleu exits on a wrong checksum.

    @retry(
        stop=stop_after_attempt(1 + RETRIES),
        retry=retry_if_exception_type(failures),
        # It would take what a failure leaves behind for a finished download.
        after=lambda _: shutil.rmtree(Path(SACREBLEU_DIR, name, "raw"), ignore_errors=True),
        reraise=True,
    )
    def fetch() -> tuple[list[str], list[str]]:
        return chosen.fieldnames(pair), chosen.get_files(pair)

    try:
        fields, files = fetch()
    except failures as error:
        fault = "its checksum is wrong" if isinstance(error, SystemExit) else error
        remedy = (
            f"Run `sacrebleu -t {name} -l {pair} --echo src` on a machine with a network, "
            "and copy its ~/.sacrebleu here."
        )
        raise UserError(f"sacrebleu could not fetch {name} ({fault})", remedy) from None
    for field, file in zip(fields, files, strict=True):
        if field == "src":
            write_lines(folder / f"source.{languages[0]}", read_lines(Path(file)))
        elif field == "docid":
            write_lines(folder / "source.doc", read_lines(Path(file)))
        elif field.partition(":")[0] == "ref":
            copy = folder / f"{field.replace(':', '-')}.{languages[1]}"
            write_lines(copy, read_lines(Path(file)))
