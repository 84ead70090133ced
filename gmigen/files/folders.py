"""Folders that gmigen writes: each holds a JSON record that marks it as ours and lists its files."""

import contextlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gmigen.errors import InputError
from gmigen.files.reading import FilePath, decode, parse_json, read_bytes


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir())


def marked_record(file: Path, mark: str) -> dict[str, Any] | None:
    """None if the file is missing, unreadable, or not a record of the type `mark`."""
    with contextlib.suppress(InputError):
        record = parse_json(decode(read_bytes(file), file), file)
        if isinstance(record, dict) and record.get("type") == mark and isinstance(record.get("files"), dict):
            return record
    return None


def files_to_keep(folder: FilePath, replaceable: Callable[[Path], set[str]]) -> list[str]:
    """The user's own files in a place that is about to be written.

    Unless the place is free, `replaceable` names the files that gmigen wrote there, or refuses it.
    """
    path = Path(folder)
    try:
        if not path.exists() or (path.is_dir() and not any(path.iterdir())):
            return []
        ours = replaceable(path)
        return [name for name in files_in(path) if name not in ours]
    except (OSError, ValueError) as error:
        raise InputError(folder, f"this folder can't be used ({error}). Choose another.") from None
