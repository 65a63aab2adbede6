"""The file that is written: whole or not at all, and never over something wanted."""

import os
import secrets
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Destination:
    """Where an appendix goes, and what to do if that name is taken."""

    output: str | os.PathLike[str]
    force: bool
    keep_both: bool

    def __post_init__(self) -> None:
        if self.force and self.keep_both:
            raise ValueError("force= replaces a file, and keep_both= keeps it; give only one")


def as_path(name: str, value: object) -> Path:
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{name} is of type {type(value).__name__}; give the name of a file")
    return Path(os.path.expanduser(value))  # noqa: PTH111 (Path's own raises on "~$log.xlsx")


def file_path(file: object) -> Path | None:
    """Where a named or open file is on disk, as far as can be told."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", None)
    return as_path("log", name) if isinstance(name, str | os.PathLike) else None


def checked_output(
    output: object, suffixes: Sequence[str], inputs: Iterable[Path], *, may_exist: bool
) -> Path:
    """Refuse a bad destination before any time is spent on the document."""
    path = as_path("output", output)
    if path.is_dir():
        raise IsADirectoryError(f'"{path}" is a folder; name a file, such as appendix.pdf')
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise ValueError(f'"{path}" is an input, which is never replaced; choose another name')
    if path.suffix.lower() not in suffixes:
        raise ValueError(
            f'"{path.name}" does not end in a format that can be written; '
            f"end it in {', '.join(suffixes[:-1])} or {suffixes[-1]}"
        )
    if not path.parent.is_dir():
        raise FileNotFoundError(f'there is no folder "{path.parent}"; make it, or choose another')
    if os.path.lexists(path) and not may_exist:
        raise _exists(path)
    return path


def _exists(path: Path) -> FileExistsError:
    return FileExistsError(f'"{path}" exists; choose another name, or replace it with force=True')


def save(path: Path, content: bytes, *, force: bool) -> Path:
    draft = path.with_name(f".mtbfkit-{secrets.token_hex(8)}")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if force:
            draft.replace(path)
        else:
            _place_if_free(draft, path)
    except FileExistsError:
        raise _exists(path) from None
    except OSError as error:
        raise type(error)(
            f'"{path}" cannot be written ({error.strerror}); '
            "close it in any other program, or choose another folder"
        ) from None
    finally:
        if draft.exists():
            draft.unlink()
    return path


def save_numbered(path: Path, content: bytes) -> Path:
    """Take the first of name, name-2, name-3 ... that is free or already holds this content."""
    candidate, number = path, 1
    while True:
        with suppress(OSError):  # a file that cannot be read counts as another
            if candidate.read_bytes() == content:
                return candidate
        with suppress(FileExistsError):
            if not os.path.lexists(candidate):
                return save(candidate, content, force=False)
        number += 1
        candidate = path.with_stem(f"{path.stem}-{number}")


def _place_if_free(draft: Path, path: Path) -> None:
    """Take the name in one step, since a file may have appeared there since the first check."""
    try:
        os.link(draft, path)
    except FileExistsError:
        raise
    except OSError:  # memory sticks and some shared drives have no links
        path.touch(exist_ok=False)
        try:
            draft.replace(path)
        except OSError:
            path.unlink()
            raise
