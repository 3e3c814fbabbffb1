"""Reading a whole corpus before any work: a mistake raises, a suspicion becomes a warning."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TypedDict

from reorderlab.corpus.columns import name_columns
from reorderlab.corpus.filters import Segment, evaluation_segments, training_pairs
from reorderlab.corpus.formats import read_file
from reorderlab.corpus.gold import gold_links
from reorderlab.corpus.overlap import find_seen, key
from reorderlab.corpus.prepare import Counts, monolingual_sentences, tally
from reorderlab.corpus.sets import AnySet, describe, read_documents
from reorderlab.corpus.settings import CorpusSettings, EvaluationSet, TrainingSet
from reorderlab.corpus.symptoms import drift_symptoms, language_symptoms, script_symptoms
from reorderlab.errors import UserError
from reorderlab.languages.pair import Pair
from reorderlab.parsing.supplied import supplied_trees

_SAMPLE = 500  # a set's language is judged on this many sentences, and then on one in so many
_WORRYING_LOSS = 0.1


class CheckReport(TypedDict):
    """The training counts, the number of sentences in each other set, and the warnings."""

    train: Counts
    dev: int
    devs: dict[str, int]
    tests: dict[str, int]
    read: dict[str, list[str]]
    """For each set, the columns that were chosen and the number of references."""
    warnings: list[str]


def check_corpus(corpus: CorpusSettings, reads_trees: bool = True) -> CheckReport:
    """`reads_trees` says whether any system has the parser `trees`."""
    _check_paths(corpus)
    warnings: list[str] = []
    held_out: dict[str, list[Segment]] = {}
    readings = {
        "train": [line for each in corpus.train for line in _columns(corpus, each, slice(1, 2))]
    }

    def read(name: str, chosen: EvaluationSet, *, dev: bool) -> int:
        held_out[name] = segments = evaluation_segments(corpus, chosen, dev=dev)
        count = sum(map(any, zip(*(segment.references for segment in segments), strict=True)))
        readings[name] = [
            *_columns(corpus, chosen, slice(1, None)),
            f"{count} references" if count > 1 else f"{count} reference",
        ]
        if links := gold_links(corpus, chosen, segments):
            readings[name].append(f"{sum(line.count('-') for line in links):,} sure links")
        sentences = ((segment.position, segment.source) for segment in segments)
        found = chain(
            _evaluation_symptoms(segments, corpus.pair, corpus.segmented or bool(links)),
            _tree_symptoms(corpus, chosen, sentences, corpus.segmented, reads_trees),
        )
        warnings.extend(f"{name} ({describe(chosen)}): {symptom}" for symptom in found)
        return len(segments)

    dev = read("dev", corpus.dev, dev=True) if corpus.dev else 0
    devs = {name: read(f"devs.{name}", each, dev=True) for name, each in corpus.devs.items()}
    tests = {name: read(f"tests.{name}", each, dev=False) for name, each in corpus.tests.items()}

    in_training = {key(s.source): False for segments in held_out.values() for s in segments}
    faults: Counter[str | None] = Counter()
    for chosen in corpus.train:
        found = _scan_training(corpus, chosen, faults, in_training)
        kept = ((p.position, p.source) for p in training_pairs(corpus, chosen) if not p.fault)
        found += _tree_symptoms(
            corpus, chosen, kept, corpus.segmented or corpus.aligned, reads_trees
        )
        warnings += (f"train ({describe(chosen)}): {symptom}" for symptom in found)
    train = tally(corpus, faults) if corpus.train else Counts(pairs=0, kept=0, dropped={})
    if (lost := faults.total() and 1 - train["kept"] / train["pairs"]) > _WORRYING_LOSS:
        reasons = ", ".join(f"{count:,} {why}" for why, count in train["dropped"].items())
        warnings.append(f"train: {lost:.0%} of the pairs are dropped ({reasons})")

    warnings += _shared_documents(corpus)
    warnings += _overlaps(held_out, {each for each, found in in_training.items() if found})
    if corpus.monolingual:
        sample = " ".join(islice(monolingual_sentences(corpus), _SAMPLE))
        warnings += script_symptoms("monolingual: the text", sample, corpus.pair.target)
        warnings += _in_monolingual_text(corpus, held_out)
    return {
        "train": train,
        "dev": dev,
        "devs": devs,
        "tests": tests,
        "read": readings,
        "warnings": warnings,
    }


def _check_paths(corpus: CorpusSettings) -> None:
    """A misspelt path is reported at once, not after the sets before it have been read."""
    for path in corpus.files():
        if not path.is_file():
            cause = "not a regular file" if path.exists() else "no such file"
            remedy = "Check the path; a relative one starts from the folder that you run in."
            raise UserError(cause, remedy, path=path)


def _columns(corpus: CorpusSettings, chosen: AnySet, translations: slice) -> Iterator[str]:
    pair, encoding = corpus.pair, corpus.encoding_of(chosen)
    if chosen.file and (table := read_file(chosen.file, pair, encoding, chosen.columns)[0]):
        source = f"{pair.source.name} in column {name_columns(table.heading, table.columns[:1])}"
        target = f"{pair.target.name} in {name_columns(table.heading, table.columns[translations])}"
        yield f"{chosen.file}: {'a' if table.heading else 'no'} heading, {source}, {target}"


def _tree_symptoms(
    corpus: CorpusSettings,
    chosen: AnySet,
    sentences: Iterable[tuple[int, str]],
    segmented: bool,
    needed: bool,
) -> Iterator[str]:
    if not chosen.trees:
        return
    if not needed:
        yield "no system uses its `trees`; add `defaults: {parser: trees}`"
    trees = supplied_trees(
        chosen.trees, sentences, corpus.pair.source, corpus.encoding_of(chosen), segmented=segmented
    )
    try:
        tags = {leaf.label for tree in trees if tree and not tree.failed for leaf in tree.leaves()}
    except UserError as error:
        if needed:
            raise
        yield str(error)
        return
    if tags and tags <= {"_", "XX", "UNK"}:
        yield f"the trees of {chosen.trees} have no tags, which LABTG and the lattices' filter read"


def _evaluation_symptoms(segments: list[Segment], pair: Pair, segmented: bool) -> Iterator[str]:
    sources = [segment.source for segment in segments]
    columns = list(zip(*(segment.references for segment in segments), strict=True))
    target = " ".join(text for column in columns for text in column[:_SAMPLE])
    yield from language_symptoms("\n".join(sources[:_SAMPLE]), target, pair, segmented=segmented)
    for number, column in enumerate(columns, 1):
        rows = [
            (segment.position, _size(segment.source), _size(text))
            for segment, text in zip(segments, column, strict=True)
            if text
        ]
        if rows:
            found = drift_symptoms(*zip(*rows, strict=True))
            yield from (f"in reference {number}, {symptom}" for symptom in found)
    if swapped := [s.position + 1 for s in segments if s.fault == "swapped"]:
        yield f"rows with {pair.target.name} first: {len(swapped)}, the first at line {swapped[0]}"
    if bare := [s.position + 1 for s in segments if bool(s.source) != any(s.references)]:
        yield f"sentences with no reference or no source: {len(bare)}, the first at line {bare[0]}"


def _size(sentence: str) -> int:
    """In UTF-8 a Han character has three bytes, and it says about as much as three letters."""
    return len(sentence.encode())


def _scan_training(
    corpus: CorpusSettings,
    chosen: TrainingSet,
    faults: Counter[str | None],
    in_training: dict[str, bool],
) -> list[str]:
    """Count the set's faults and mark the held-out sentences that it has; return its symptoms."""
    positions, source_sizes, target_sizes = array("i"), array("i"), array("i")
    sources, targets = [], []
    for count, pair in enumerate(training_pairs(corpus, chosen)):
        faults[pair.fault] += 1
        if not pair.fault and key(pair.source) in in_training:
            in_training[key(pair.source)] = True
        if pair.source and pair.target:
            positions.append(pair.position)
            source_sizes.append(_size(pair.source))
            target_sizes.append(_size(pair.target))
        if count < _SAMPLE or count % _SAMPLE == 0:
            sources.append(pair.source[:200])
            targets.append(pair.target[:200])
    if not positions:
        return ["no pair has both sides"]
    segmented = corpus.segmented or corpus.aligned
    return [
        *language_symptoms(
            "\n".join(sources), "\n".join(targets), corpus.pair, segmented=segmented
        ),
        *drift_symptoms(positions, source_sizes, target_sizes),
    ]


def _overlaps(held_out: dict[str, list[Segment]], training: set[str]) -> Iterator[str]:
    tuning = [s.source for name in held_out if name.startswith("dev") for s in held_out[name]]
    for name, segments in held_out.items():
        places = {"training": training, "dev": [] if name.startswith("dev") else tuning}
        for place, text in places.items():
            if seen := find_seen([[segment.source for segment in segments]], text):
                yield _overlap(name, segments, seen, place)


def _in_monolingual_text(corpus: CorpusSettings, sets: dict[str, list[Segment]]) -> Iterator[str]:
    for name, segments in sets.items():
        columns = zip(*(segment.references for segment in segments), strict=True)
        references = [list(map(corpus.pair.target.fold, column)) for column in columns]
        if seen := find_seen(references, monolingual_sentences(corpus)):
            yield _overlap(name, segments, seen, "monolingual")


def _overlap(name: str, segments: list[Segment], seen: list[int], place: str) -> str:
    return (
        f"{name}: {len(seen)} of {len(segments)} sentences also occur in the {place} data "
        f"(the first at line {segments[seen[0]].position + 1}); overlap makes scores too high"
    )


def _shared_documents(corpus: CorpusSettings) -> Iterator[str]:
    """Only of training sets that name theirs in a file: SGML's ids start anew in each set."""
    named = (read_documents(corpus, chosen) for chosen in corpus.train if chosen.documents)
    training = set().union(*named) - {""}
    for chosen in filter(None, [corpus.dev, *corpus.devs.values(), *corpus.tests.values()]):
        if shared := training.intersection(read_documents(corpus, chosen)):
            yield (
                f"{describe(chosen)}: {len(shared)} of its documents, such as {min(shared)!r}, "
                "also occur in the training data; overlap makes scores too high"
            )
