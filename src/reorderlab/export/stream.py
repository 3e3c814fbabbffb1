"""Answering a stream of lines in batches, without keeping an interactive user waiting."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from reorderlab.errors import UserError

_BATCH_LINES, _BATCH_TRANSLATIONS = 256, 50_000


def answer_stream(
    answer: Callable[[Sequence[str], int], list[str]],
    lines: Iterable[str],
    more_ready: Callable[[], bool],
    n_best: int = 1,
) -> Iterator[str]:
    """Answer in batches, which end early if asking for another line would mean waiting."""
    most = min(_BATCH_LINES, _BATCH_TRANSLATIONS // n_best + 1)

    def answered(batch: list[str], first: int) -> Iterator[str]:
        try:
            yield from answer(batch, first) if batch else []
        except UserError as error:
            if error.line and not error.path:  # The lines before a bad one are still answered.
                yield from answered(batch[: error.line - first], first)
            raise

    batch: list[str] = []
    first = 1
    try:
        for line in lines:
            batch.append(line)
            if len(batch) == most or not more_ready():
                full, batch, first = batch, [], first + len(batch)
                yield from answered(full, first - len(full))
    except UserError:
        yield from answered(batch, first)
        raise
    yield from answered(batch, first)
