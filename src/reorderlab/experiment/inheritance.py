"""From the entries under `systems` to systems with every option decided."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Annotated, Any, get_args

from pydantic import Field

from reorderlab.align.settings import Aligner
from reorderlab.errors import suggest
from reorderlab.experiment.sweeps import points, settings_of
from reorderlab.experiment.system import System, foreign_options
from reorderlab.experiment.validation import ConfigError, validate
from reorderlab.report.settings import Naming, SweepPoint
from reorderlab.tune.settings import TuningSettings

# A later value of these takes the place of an earlier one; other mappings merge key by key.
_REPLACED_WHOLE = {"corpus", "train", "reordering_models", "outputs"}

# Its word order is measured with the words and the aligner of `defaults`.
_OF_OUTPUTS = {"outputs", "parser", "casing", "aligner", "alignment_seed", "max_aligned_pairs"}

MOST_SWEPT = 5000

Options = Mapping[str, Any]


class Entry(System, Naming):
    """A system as the configuration gives it."""

    extends: str | None = None
    """The system whose options it starts from."""
    sweep: dict[str, Annotated[list[Any], Field(min_length=1)]] | None = None
    """Options, each with a list of values. Each combination is a system, up to 1,000."""


def merge(earlier: Options, later: Options) -> dict[str, Any]:
    merged = dict(earlier)
    for key, value in later.items():
        both = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        # One tool's keys say nothing of another's.
        whole = key in _REPLACED_WHOLE or (both and "command" in {*value, *merged[key]})
        merged[key] = merge(merged[key], value) if both and not whole else value
    return merged


def resolve(
    given: Mapping[str, Options | None], defaults: Options, own: Options
) -> tuple[dict[str, System], dict[str, SweepPoint]]:
    """The systems, and the values of those that come of a sweep.

    `own` is what the user has added to the shipped configuration.
    """
    parents = {n: validate(Entry, entry or {}, "systems", n).extends for n, entry in given.items()}
    entries = {
        name: {key: value for key, value in (entry or {}).items() if key not in Naming.model_fields}
        for name, entry in given.items()
    }
    systems: dict[str, System] = {}
    swept: dict[str, SweepPoint] = {}
    for name in entries:
        chain = _chain(name, parents, "extends")
        options = reduce(_inherit, (entries[each] for each in reversed(chain)), dict(defaults))
        users = [
            *(own.get("systems", {}).get(each) or {} for each in chain),
            own.get("defaults", {}),
        ]
        if not (sweep := options.pop("sweep", None)):
            systems[name] = _system(name, options, entries[name], users)
            continue
        for system, point in points(name, sweep).items():
            if system in entries or system in systems:
                cause = f"one of its systems would be called {system!r}, as another is"
                raise ConfigError(["systems", name, "sweep"], cause, "Rename one of the two.")
            values: Options = reduce(merge, settings_of(point), {})
            validate(System, values, "systems", name, "sweep")
            entry, theirs = merge(entries[name], values), [merge(users[0], values), *users[1:]]
            systems[system] = _system(name, merge(options, values), entry, theirs)
            swept[system] = point
        if len(swept) > MOST_SWEPT:
            cause = f"with it, the sweeps have more than the limit of {MOST_SWEPT:,} systems"
            raise ConfigError(["systems", name], cause, "Sweep fewer values.")
    return _with_borrowed_weights(systems), swept


def _chain(name: str, parents: Mapping[str, str | None], option: str) -> list[str]:
    """A system, the one that its `option` names, and so on."""
    chain = [name]
    while parent := parents[chain[-1]]:
        where = ["systems", chain[-1], option]
        if parent not in parents:
            raise ConfigError(where, f"no system {parent!r}", suggest(parent, parents))
        if parent in chain:
            raise ConfigError(where, f" {option} ".join([*chain, parent]), "Break the circle.")
        chain.append(parent)
    return chain


def _inherit(options: dict[str, Any], entry: Options) -> dict[str, Any]:
    """An entry that sets an option no longer sweeps it."""
    swept = (options.get("sweep") or {}).items()
    sweep = {option: values for option, values in swept if not _sets(entry, option.split("."))}
    return merge(options | {"sweep": sweep}, entry)


def _sets(entry: Any, keys: Sequence[str]) -> bool:
    if not keys or not isinstance(entry, Mapping):
        return True
    return keys[0] in entry and _sets(entry[keys[0]], keys[1:])


def _system(name: str, options: dict[str, Any], entry: Options, users: list[Options]) -> System:
    """`users` are the layers of these options that the user wrote, the entry's own first."""
    if options.get("outputs"):
        return _given(name, options, entry)
    if options.get("weights_from"):
        _refuse(
            name, {"tuning", "dev"} & set(users[0]), "a system with `weights_from` is not tuned"
        )

    # The papers' choices of symmetrisation give way to a corpus's own links. A user's do not.
    if any("symmetrization" in layer for layer in users):
        options["aligner"] = options.get("aligner") or "eflomal"
    if "symmetrization" in users[0] and options["aligner"] not in get_args(Aligner):
        cause = "the links of this `aligner` are used as they are"
        raise ConfigError(["systems", name, "symmetrization"], cause, "Remove one of the two.")

    decoder = options.get("decoder", "btg")
    foreign = foreign_options(decoder)
    for option in sorted(foreign & set(entry)):
        if options[option] != System.model_fields[option].default:
            cause = f"the {decoder} decoder has no such option"
            raise ConfigError(["systems", name, option], cause, "Remove it, or change `decoder`.")
    kept = {key: value for key, value in options.items() if key not in {*foreign, "extends"}}
    return validate(System, kept, "systems", name)


def _refuse(name: str, options: set[str], cause: str) -> None:
    if options:
        raise ConfigError(["systems", name, min(options)], cause, "Remove one of the two.")


def _given(name: str, options: Options, entry: Options) -> System:
    unused = set(entry) - {"outputs", "extends", "sweep"}
    _refuse(name, unused, "a system with `outputs` is not trained or decoded here")
    system = validate(
        System, {key: options[key] for key in _OF_OUTPUTS & set(options)}, "systems", name
    )
    counts = {len(files) for files in (system.outputs or {}).values()}
    if len(counts) > 1:
        cause = "its test sets have different numbers of files"
        raise ConfigError(["systems", name, "outputs"], cause, "Give each a file for every run.")
    tuning = validate(TuningSettings, {"runs": counts.pop()}, "systems", name, "outputs")
    return system.model_copy(update={"tuning": tuning})


def _with_borrowed_weights(systems: dict[str, System]) -> dict[str, System]:
    """A system that borrows weights names the one that was tuned, and has its runs and dev set."""
    lenders = {name: system.weights_from for name, system in systems.items()}
    for name in filter(lenders.get, lenders):
        tuned = _chain(name, lenders, "weights_from")[-1]
        lender = systems[tuned]
        if lender.outputs:
            cause = f"{tuned} is another program's `outputs`, and has no weights"
            raise ConfigError(["systems", name, "weights_from"], cause, "Name a tuned system.")
        update = {"weights_from": tuned, "tuning": lender.tuning, "dev": lender.dev}
        systems[name] = systems[name].model_copy(update=update)
    return systems
