"""Leave out the papers' published figures and claims, for a corpus in other languages."""

import re
from collections.abc import Mapping
from typing import Any

_PUBLISHED = {"published", "published_columns"}


def without_published(layer: Mapping[str, Any]) -> dict[str, Any]:
    """A shipped file's systems and tables alone."""

    def bare(entry: Mapping[str, Any]) -> dict[str, Any]:
        cites = re.search("publish|paper's|paper lists", entry.get("note", ""))
        dropped = _PUBLISHED | ({"note"} if cites else set())
        return {key: value for key, value in entry.items() if key not in dropped}

    tables = {
        name: bare(table) | {"rows": list(map(bare, table.get("rows", ())))}
        for name, table in layer.get("tables", {}).items()
    }
    return {**layer, "tables": tables, "claims": {}}
