"""Files and folders that appear whole or not at all, under names that are safe on Windows."""

import contextlib
import os
import re
import secrets
import shutil
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from gmigen.errors import InputError
from gmigen.files.reading import FilePath

_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)")


def ascii_text(text: str) -> str:
    """`text` on one line of printable ASCII: accents are dropped, and the rest becomes `?`."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[^ -~]", "?", " ".join(plain.split()))


def safe_name(name: str) -> str:
    """A file name for any text."""
    stem = re.sub(r"[^A-Za-z0-9._-]+|\.{2,}", "_", ascii_text(name))[:60].strip("._-") or "part"
    return f"part_{stem}" if _RESERVED.match(stem) else stem


@contextlib.contextmanager
def _scratch(target: FilePath) -> Iterator[tuple[Path, Path]]:
    """The resolved target and an unused name beside it, which is gone afterwards."""
    scratch = None
    try:
        path = Path(target).resolve()
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch = path.parent / f".gmigen-{secrets.token_hex(4)}.tmp"
        yield path, scratch
    except OSError as error:
        remedy = "Nothing was changed. Check the path, the free space, and that no program has it open."
        raise InputError(target, f"it can't be written ({error.strerror or error}). {remedy}") from None
    finally:
        if scratch is not None:
            shutil.rmtree(scratch, ignore_errors=True)
            with contextlib.suppress(OSError):
                scratch.unlink()


def _write(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def write_file(target: FilePath, data: bytes) -> None:
    with _scratch(target) as (path, scratch):
        _write(scratch, data)
        scratch.replace(path)


def write_folder(target: FilePath, files: Mapping[str, bytes], keep: Iterable[str] = ()) -> None:
    """Put a folder of `files` in place of `target`, carrying over the old one's files named in `keep`."""
    with _scratch(target) as (path, scratch):
        scratch.mkdir()
        for name in [*keep, *files]:
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            if name not in files:
                shutil.copy2(path / name, scratch / name, follow_symlinks=False)
        with ThreadPoolExecutor(16) as pool:  # Each file waits for the disk, so they wait together.
            list(pool.map(_write, (scratch / name for name in files), files.values()))
        old = scratch.with_suffix(".old")
        try:
            if path.exists():
                path.rename(old)
            scratch.rename(path)
        finally:
            if old.exists() and not path.exists():
                old.rename(path)
        shutil.rmtree(old, ignore_errors=True)
