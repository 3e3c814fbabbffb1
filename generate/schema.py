"""Write the JSON Schema of a configuration file, for editors."""

from typing import Any

import yaml
from pydantic import TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from generate.descriptions import descriptions
from reorderlab.experiment.config import HOME, Config
from reorderlab.experiment.inheritance import Entry
from reorderlab.experiment.kinds import KINDS
from reorderlab.settings import ShortSettings

SCHEMA = HOME / "workflow" / "schemas" / "config.schema.yaml"


class _OfALayer(GenerateJsonSchema):
    """A file may leave out any key, since a layer beneath may give it."""

    def field_is_required(self, field: Any, total: bool) -> bool:
        return False

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def model_schema(self, schema: Any) -> dict[str, Any]:
        whole = super().model_schema(schema)
        for name, text in descriptions(schema["cls"]).items():
            whole["properties"][name]["description"] = text
        if issubclass(schema["cls"], ShortSettings):
            return {"anyOf": [whole, whole["properties"][schema["cls"].MAIN]]}
        return whole


class ConfigFile(Config):
    """A configuration file of reorderlab. `reorderlab check` finds more mistakes than this can."""

    defaults: Entry = Entry()  # type: ignore[assignment]
    systems: dict[str, Entry | None] = {}  # type: ignore[assignment]


def config_schema() -> str:
    schema = TypeAdapter(ConfigFile).json_schema(schema_generator=_OfALayer)
    schema["$defs"]["TableSettings"]["properties"]["kind"]["enum"] = list(KINDS)
    marked = {"$schema": _OfALayer.schema_dialect, **schema}
    text = yaml.safe_dump(marked, allow_unicode=True, sort_keys=False, default_flow_style=None)
    return f"# Generated from the settings classes by `make generated`.\n{text}"


if __name__ == "__main__":
    SCHEMA.write_text(config_schema(), encoding="utf-8")
