"""The named sets of templates that a configuration can ask for, and users' own."""

from collections.abc import Iterable
from pathlib import Path

from reorderlab.errors import UserError, suggest
from reorderlab.io.python_files import PythonFile, is_python
from reorderlab.reordering.attributes import (
    HEAD_TAG,
    HEAD_WORD,
    LABEL,
    TAG,
    TARGET_CLASS,
    TARGET_WORD,
    WORD,
)
from reorderlab.reordering.templates import Attribute, Side, Template, left, parent, right


def _first(attribute: Attribute) -> list[Template]:
    return [Template(left.first(attribute)), Template(right.first(attribute))]


def _last(attribute: Attribute) -> list[Template]:
    return [Template(left.last(attribute)), Template(right.last(attribute))]


def _length_classes(attribute: Attribute, side: Side) -> list[Template]:
    """Chen et al. 2009, section 4.3: boundary words, kept apart by the classes M, L, R and B."""
    length_class = left.one_word(side), right.one_word(side)
    return [
        template
        for block in (left, right)
        for template in (
            Template(*length_class, block.first(attribute)),
            Template(*length_class, block.longer(side), block.last(attribute)),
        )
    ]


def _over(name: str, source: Attribute, target: Attribute) -> dict[str, list[Template]]:
    first, last = _first(source) + _first(target), _last(source) + _last(target)
    return {
        f"first-{name}": first,
        f"last-{name}": last,
        f"boundary-{name}": first + last,
        f"length-{name}": _length_classes(source, "source") + _length_classes(target, "target"),
    }


def _of_spans(*attributes: Attribute) -> list[Template]:
    return [Template(block.span(each)) for each in attributes for block in (left, right, parent)]


FEATURE_SETS = {
    **_over("words", WORD, TARGET_WORD),
    **_over("classes", TAG, TARGET_CLASS),
    "collocations": [
        Template(left.last(WORD), right.last(WORD)),
        Template(left.last(TARGET_WORD), right.last(TARGET_WORD)),
        Template(left.last(WORD), left.last(TARGET_WORD)),
        Template(right.last(WORD), right.last(TARGET_WORD)),
    ],
    "labels": _of_spans(LABEL),
    "heads": _of_spans(HEAD_WORD, HEAD_TAG),
    "prior": [Template()],
}


def load_templates(names: Iterable[str], folder: Path = Path()) -> list[Template]:
    """The templates of named sets and of Python files, which are found from `folder`; each once."""
    found: dict[str, Template] = {}
    for name in dict.fromkeys(names):
        if not is_python(name) and name not in FEATURE_SETS:
            remedy = suggest(name, FEATURE_SETS) + " Your own go in a file that ends in .py."
            raise UserError(f"unknown feature set {name!r}", remedy)
        for template in _templates_of(folder / name) if is_python(name) else FEATURE_SETS[name]:
            if found.setdefault(str(template), template).slots != template.slots:
                cause = f"two different templates are both called '{template}'"
                raise UserError(cause, "Give each attribute a name of its own.", path=name)
    return list(found.values())


def reads(templates: Iterable[Template], *attributes: Attribute) -> bool:
    return any(slot.attribute in attributes for each in templates for slot in each.slots)


def _templates_of(path: Path) -> list[Template]:
    templates = PythonFile(path).defined.get("TEMPLATES")
    if not (isinstance(templates, list | tuple) and {type(t) for t in templates} == {Template}):
        remedy = "Define, say, TEMPLATES = [Template(left.last(TAG))]."
        raise UserError("TEMPLATES must be a list of templates", remedy, path=path)
    return list(templates)
