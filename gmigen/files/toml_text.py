"""Specs as TOML text. The standard library reads TOML and does not write it."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from gmigen.files.text import printable


def _value(value: Any) -> str:
    return json.dumps(printable(value) if isinstance(value, str) else value, ensure_ascii=False)


def toml_text(data: Mapping[str, Any], comments: Iterable[str] = ()) -> str:
    """For plain values and one level of tables. A key whose value is None is left out."""

    def pairs(table: Mapping[str, Any]) -> list[str]:
        return [f"{key} = {_value(v)}" for key, v in table.items() if v is not None and not isinstance(v, Mapping)]

    lines = [f"# {' '.join(printable(comment).split())}" for comment in comments] + pairs(data)
    for name, table in data.items():
        if isinstance(table, Mapping):
            lines += ["", f"[{name}]", *pairs(table)]
    return "\n".join([*lines, ""])
