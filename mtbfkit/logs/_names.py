"""Which unit each row belongs to."""

import math
import re

from ._body import Body
from ._text import listed, quoted, text

Units = dict[str, list[int]]  # each unit's name, as first written, and the positions of its rows
_NAME_PARTS = re.compile(r"[1-9]\d*|0(?!\d)|[^\W\d_]+")  # no marks or leading zeros


def unit_key(name: str) -> str:
    """Give the form in which names are compared: letter case and spaces make no other unit."""
    return name.casefold().replace(" ", "")


def name_parts(name: str) -> str:
    """Give the form in which "SD1" and "SD-01" are alike."""
    return " ".join(_NAME_PARTS.findall(unit_key(name)))


def unit_named(name: str) -> str:
    return f"unit {quoted(name)}" if name else "the unit"


def group_by_unit(body: Body, events: list[str], is_events: bool) -> Units:
    positions = [position for position, event in enumerate(events) if event != "total"]
    cells = body.cells.get("unit", ())
    if not cells or not any(text(cells[position]) for position in positions):
        return {"": positions}
    spellings: dict[str, str] = {}
    known: dict[object, str] = {}  # each cell seen so far, and its unit
    units: Units = {}
    blanks, respelled = [], {}
    unit = ""
    for position in positions:
        if (cell := cells[position]) in known:
            unit = known[cell]
        elif name := text(cell):
            unit = known[cell] = spellings.setdefault(unit_key(name), name)
            if unit != name:
                respelled[unit] = True
        else:
            blanks.append(position)
        units.setdefault(unit, []).append(position)
    if blanks:
        _check_blanks(body, units, blanks, _are_headed(body, units, blanks, events, is_events))
    if respelled:
        body.notes.append(
            "Names that differ only in capitals or spaces were read as one unit: "
            f"{listed(list(respelled))}."
        )
    return units


def _are_headed(
    body: Body, units: Units, blanks: list[int], events: list[str], is_events: bool
) -> bool:
    """Say whether the log plainly names each unit once, at the head of its rows."""
    if is_events and len(units) == 1:
        return True
    positions = [at for rows in units.values() for at in rows]
    if len(positions) - len(blanks) != len(units) or blanks == [max(positions)]:
        return False
    has_end_row = [events[rows[-1]] == "end" for rows in units.values()]
    options = body.options
    ends_are_told = options.end is not None or options.termination == "failure"
    ends_are_told = ends_are_told or "end" in body.cells
    return not is_events or all(has_end_row) or (ends_are_told and not any(has_end_row))


def _check_blanks(body: Body, units: Units, blanks: list[int], are_headed: bool) -> None:
    key = f"{body.title('unit')}: blank"
    one = {"All the rows belong to one unit": {"columns": {"unit": ""}}}
    if "" in units:
        raise body.refusal(blanks[0], "unit", "names no unit", one)
    if not are_headed and body.options.events.get(key.casefold()) != "above":
        above = {"A blank means the unit above": {"events": {key: "above"}}}
        raise body.refusal(blanks[0], "unit", "names no unit", above, one)
    body.note("A blank unit was read as the unit above it ({}).", blanks)


def unstacked(body: Body, units: Units, events: list[str], times: list[float]) -> Units:
    """Begin a new unit after each end, at each start, and wherever the time falls."""
    runs: Units = {}
    for name, positions in units.items():
        number, last = 0, math.inf
        for at in positions:
            if events[at] == "ignore":
                continue
            if events[at] == "start" or times[at] < last:
                number += 1
            runs.setdefault(f"{name} run {number}".strip(), []).append(at)
            last = math.inf if events[at] == "end" else times[at]
    body.notes.append(f"The times begin again: they were read as {len(runs):,} separate runs.")
    return runs


def check_lookalikes(body: Body, units: Units, ended: set[str]) -> None:
    """Refuse "SD1" beside "SD-01": read as two units, its time would be counted twice."""
    seen: dict[str, str] = {}
    if ended.issuperset(units):
        return
    for name in units:
        other = seen.setdefault(name_parts(name), name)
        if other != name and not {name, other} <= ended:
            problem = f"may be the same unit as {quoted(other)}; spell them alike, or end each"
            raise body.refusal(units[name][0], "unit", problem)
