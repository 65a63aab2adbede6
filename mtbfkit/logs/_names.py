"""Which unit each row belongs to."""

from functools import lru_cache

from ._options import Options
from ._result import Layout
from ._table import Table
from ._wording import listed, text


def unit_key(name: str) -> str:
    """Give the form in which names are compared: letter case and spaces make no other unit."""
    return name.casefold().replace(" ", "")


def group_by_unit(
    table: Table, events: list[str], layout: Layout, options: Options, notes: list[str]
) -> dict[str, list[int]]:
    """Give each unit's name, as first written, and the positions of its rows."""
    positions = [position for position, event in enumerate(events) if event != "total"]
    names = _names(table)
    if not any(names[position] for position in positions):
        return {"": positions}
    spellings: dict[str, str] = {}
    units: dict[str, list[int]] = {}
    blanks, respelled = [], {}
    unit = ""
    for position in positions:
        if name := names[position]:
            unit = name if name in units else spellings.setdefault(unit_key(name), name)
            if unit != name:
                respelled[unit] = True
        else:
            blanks.append(position)
        units.setdefault(unit, []).append(position)
    if blanks:
        # Only where the log plainly names each unit once, at the head of its rows.
        headed = len(positions) - len(blanks) == len(units) and blanks != positions[-1:]
        if layout == "events":
            with_end = {events[rows[-1]] == "end" for rows in units.values()}
            told = options.end is not None or options.termination == "failure"
            headed = headed and (with_end == {True} or (with_end == {False} and told))
        if "" in units or not (headed or len(units) == 1 and layout == "events"):
            raise table.refusal(
                blanks[0],
                "unit",
                'names no unit; fill it in, or give columns={"unit": ""} if there is only one',
            )
        notes.append(f"A blank unit was read as the unit above it ({table.in_rows(blanks)}).")
    if respelled:
        notes.append(
            "Names that differ only in capitals or spaces were read as one unit: "
            f"{listed(list(respelled))}."
        )
    return units


def _names(table: Table) -> list[str]:
    if "unit" not in table.cells:
        return [""] * len(table.rows)
    names = list(map(lru_cache(maxsize=None, typed=True)(text), table.cells["unit"]))
    merged = [
        range(top + 1, bottom + 2)
        for (top, left), (bottom, _) in table.header.sheet.merged
        if left == table.columns["unit"]
    ]
    starts = {rows.start: rows for rows in merged}
    block, name = range(0), ""
    for position, row in enumerate(table.rows if merged else ()):
        if row in starts:
            block, name = starts[row], names[position]
        elif row in block:
            names[position] = name
    return names
