"""The arguments of `read_log`, checked before the file is opened."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real

from .._checks import Termination
from ._result import Layout
from ._wording import folded, listed, quoted, short, text

ROLES = ("time", "event", "failures", "unit", "chargeable")


@dataclass(frozen=True)
class Options:
    layout: Layout | None
    columns: Mapping[str, str]  # role to header; "" where no column has the role
    end: float | Mapping[str, float] | None
    termination: Termination | None
    decimal: str | None
    events: Mapping[str, str]

    def __post_init__(self) -> None:
        _check_choice("layout=", self.layout, ("events", "periods", "gaps"))
        _check_choice("termination=", self.termination, ("time", "failure"))
        _check_choice("decimal=", self.decimal, (".", ","))


def _check_choice(label: str, value: object, choices: tuple[str, ...]) -> None:
    if value is not None and not (isinstance(value, str) and value in choices):
        error = ValueError if isinstance(value, str) else TypeError
        raise error(f"{label}{quoted(value)} is not known; the choices are {listed(choices)}")


def _pairs(name: str, value: object, example: str) -> list[tuple[object, object]]:
    if value is None:
        return []
    if not isinstance(value, Mapping):
        raise TypeError(f"{name}={short(repr(value))} is not a mapping; write {name}={example}")
    return list(value.items())


def checked_columns(columns: object) -> dict[str, str]:
    pairs = [
        (text(key), "" if value is None else text(value))
        for key, value in _pairs("columns", columns, '{"time": "Hobbs"}')
    ]
    unknown = [key for key, _ in pairs if folded(key) not in ROLES]
    if unknown:
        if any(folded(value) not in ROLES for _, value in pairs):
            raise ValueError(
                f"columns= has no role {quoted(unknown[0])}; the roles are {listed(ROLES)}, "
                'as in columns={"time": "Hobbs"}'
            )
        pairs = [(value, key) for key, value in pairs]
    headers = {folded(role): header for role, header in pairs}
    named = [folded(header) for header in headers.values() if header]
    if len(headers) < len(pairs) or len(set(named)) < len(named) or headers.get("time") == "":
        raise ValueError("columns= must give each role its own header, and cannot drop the time")
    return headers


def checked_events(events: object) -> dict[str, str]:
    meanings = {}
    for word, meaning in _pairs("events", events, '{"Snag": "failure"}'):
        _check_choice("in events=, ", folded(meaning), ("failure", "end", "ignore"))
        meanings[folded(word) or "blank"] = folded(meaning)
    return meanings


def checked_end(end: object) -> float | dict[str, float] | None:
    if isinstance(end, Mapping):
        return {text(name): _end_time(time) for name, time in end.items()} or None
    return None if end is None else _end_time(end)


def _end_time(time: object) -> float:
    if isinstance(time, bool) or not isinstance(time, Real):
        raise TypeError(
            f'end={short(repr(time))} is not a number; write end=300, or end={{"A": 300}} by unit'
        )
    if not 0 < float(time) < math.inf:
        raise ValueError(f"end={time} is not a time above zero; give the time the test ended")
    return float(time)
