"""An appendix's parameters, checked and made plain enough to write into a notebook."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from .. import _checks
from ._options import Command, Option, options_for

_NUMBER_CHECKS = {
    "mtbf": _checks.positive,
    "time": _checks.positive,
    "fraction": _checks.probability,
    "count": _checks.count,
}


@dataclass(frozen=True)
class PageSetup:
    """How a document is set out for the office that signs it."""

    paper: str = "a4"
    marking: str | None = None
    signatures: bool = False


def checked_values(command: Command, parameters: Mapping[str, object]) -> dict[str, Any]:
    """A value for each of the command's options: the one given, checked, or else its default."""
    return {each.name: _checked(each, parameters.get(each.name)) for each in options_for(command)}


def page_settings(parameters: Mapping[str, object]) -> dict[str, Any]:
    """Those of a `PageSetup`'s arguments that are given, checked."""
    values = checked_values("notebook", parameters)
    return {name: value for name, value in values.items() if parameters.get(name)}


def _checked(option: Option, value: Any) -> object:
    if value is None:
        return option.default
    if option.kind == "switch":
        return _switch(option, value)
    if option.kind == "choice":
        return _choice(option, value)
    if option.kind == "text":
        return _text(option, value)
    if option.kind == "times":
        return _checks.time_list(option.name, value).tolist()
    number = _checks.single(_NUMBER_CHECKS[option.kind], option.name, value)
    return int(number) if number.is_integer() and number < 1e15 else number


def _switch(option: Option, value: object) -> bool:
    if value not in (True, False):
        raise TypeError(f"{option.name}={value!r:.60} is neither True nor False; give one")
    return bool(value)


def _choice(option: Option, value: object) -> str:
    choice = str(value).lower()
    if choice not in option.choices.values():
        known = " or ".join(f'"{each}"' for each in option.choices.values())
        raise ValueError(f"{option.name}={value!r:.60} is not known; choose {known}")
    return choice


def _text(option: Option, value: object) -> str:
    name = option.name
    if not isinstance(value, str):
        raise TypeError(f"{name}={value!r:.60} is not text; put it in quotes")
    line = " ".join(value.split())
    if not 0 < len(line) <= option.longest:
        raise ValueError(f"{name}= has {len(line):,} characters; give from 1 to {option.longest}")
    if any(unicodedata.category(each) in ("Cc", "Cs") or each in "\ufffe\uffff" for each in line):
        raise ValueError(f"{name}={line!r:.60} holds a character that is not text; type it again")
    return line


def as_builtin(value: object) -> object:
    """The value in built-in types, whose repr is Python."""
    if isinstance(value, Mapping):
        return {as_builtin(key): as_builtin(item) for key, item in value.items()}
    if isinstance(value, set):
        return as_builtin(sorted(value))
    if isinstance(value, list | tuple):
        return [as_builtin(item) for item in value]
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else float(value)
    return str(value)
