"""JSON Schemas of the file formats, for completion in editors."""

from typing import Any, Literal, get_args, get_origin

from twin.catalog.tables import Row
from twin.duty.scenario_file import ScenarioFile
from twin.model.machine import ModelFile
from twin.parts import PART_TYPES
from twin.report import sentences
from twin.schema import Entry, Table, leaves

Schema = dict[str, Any]


def inner_table(entry: Entry) -> type[Table] | None:
    """Return the table that users write in this field, if any. A catalogue row is only named."""
    for leaf in leaves(entry.annotation):
        if isinstance(leaf, type) and issubclass(leaf, Table):
            return None if issubclass(leaf, Row) else leaf
    return None


def is_mapping(entry: Entry) -> bool:
    """Return True if the field holds entries under names that the user chooses."""
    return any(get_origin(leaf) is dict for leaf in leaves(entry.annotation))


def _field(entry: Entry) -> Schema:
    notes = [entry.about, *filter(None, (sentences.takes(entry), sentences.default(entry)))]
    schema: Schema = {"description": "; ".join(notes)}
    if inner := inner_table(entry):
        table = _table(inner)
        return schema | (
            {"additionalProperties": table} if is_mapping(entry) else table | {"items": table}
        )
    found = list(leaves(entry.annotation))
    choices = [word for leaf in found if get_origin(leaf) is Literal for word in get_args(leaf)]
    if choices := choices or [True, False] * any(leaf is bool for leaf in found):
        # Offered but not enforced, since the reader also takes "V-belt" and "default".
        schema["anyOf"] = [{"enum": choices}, {"type": ["string", "array"]}]
    return schema


def _table(table: type[Table]) -> Schema:
    """Return a table's schema. No key is required, since a file may extend another."""
    properties = {key: _field(entry) for key, entry in table.entries().items()}
    return {"properties": properties, "additionalProperties": False}


def json_schema(kind: str) -> Schema:
    """Return the JSON Schema of a "model" or a "scenario" file."""
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"machine-twin {kind}"}
    schema = head | {"type": "object", "required": ["format"]}
    if kind == "scenario":
        return schema | _table(ScenarioFile)
    model = _table(ModelFile)
    model["properties"]["parts"]["additionalProperties"] = {
        "properties": {"type": {"anyOf": [{"enum": list(PART_TYPES)}, {"type": "string"}]}},
        "allOf": [
            {
                "if": {"properties": {"type": {"const": name}}, "required": ["type"]},
                "then": _table(part),
            }
            for name, part in PART_TYPES.usable()
        ],
    }
    return schema | model
