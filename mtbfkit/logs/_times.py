"""The time in each row, and any readings at its start and end."""

from dataclasses import replace
from operator import ge

from ._outcomes import cell_word
from ._question import SLIP
from ._reading import Reading
from ._text import quoted, text
from ._time_cells import read_times
from ._vocabulary import BLANKS, word


def mark_blank_times(reading: Reading) -> Reading:
    """Beside an end of test, or in a wide log, a row with no time of failure had no failure."""
    body, events = reading.body, reading.events.copy()
    if "event" in body.cells or not ("end" in body.cells or body.spread):
        return reading
    failed = body.cells.get("failures", [""] * len(events))
    for at, cell in enumerate(body.cells["time"]):
        is_blank = word(cell) in BLANKS and at not in body.totals
        if is_blank and cell_word(failed[at]) in ("", "0", "no"):
            events[at] = "end" if "end" in body.cells else "ignore"
    unused = [column.on(body, events) for column in reading.unused]
    return replace(reading, events=events, unused=unused)


def find_times(reading: Reading) -> Reading:
    body, events, layout = reading.body, reading.events, reading.layout
    cells, is_clock = body.cells["time"], reading.is_cumulative
    untimed = {at for at in body.totals if is_clock or not any(map(str.isdigit, text(cells[at])))}
    if is_clock or body.spread:
        untimed.update(reading.rows_of("ignore"))
    wanted = {}
    for side in filter(body.cells.__contains__, ("start", "end")):
        # A period with no start would be counted from 0, which is seldom meant.
        blanks = BLANKS if side == "end" or layout not in ("periods", "gaps") else ()
        rows = enumerate(map(word, body.cells[side]))
        wanted[side] = [at for at, it in rows if it not in blanks and at not in body.totals]
    ended = wanted.get("end", [])
    survived = {at for at in ended if events[at] == "end" and word(cells[at]) in BLANKS}
    timed = [at for at in range(len(events)) if at not in untimed and at not in survived]
    found, unit, mark = read_times(body, {"time": timed} | wanted)
    times = found["time"]
    if layout != "gaps":
        ran_to_their_end = ended if layout == "periods" else survived
        for at in ran_to_their_end:
            times[at] = found["end"][at]
    edges = {side: {at: found[side][at] for at in wanted[side]} for side in wanted}
    for at, start in edges.get("start", {}).items():
        if start > times[at] and at not in untimed:
            raise _late_start(reading, at, start, all(map(ge, found["start"], times)))
    if not is_clock and "start" in events:
        for at in filter(times.__getitem__, reading.rows_of("start")):
            raise body.refusal(at, "time", f"is a start above 0{SLIP}", reading.offer("events"))
    body = replace(body, time_unit=unit, mark=mark)
    return replace(reading, body=body, times=times, edges=edges)


def _late_start(reading: Reading, at: int, start: float, all_are_late: bool) -> ValueError:
    body = reading.body
    problem = f"is a start that comes after its row's {quoted(body.title('time'))}"
    if ":" in text(body.cells["time"][at]) and start < 24:
        problem += " (past midnight, add 24 hours: write 6:00 as 30:00)"
    swap = {"columns": {"start": body.title("time"), "time": body.title("start")}}
    choices = {"The two columns are the other way round": swap} if all_are_late else {}
    return body.refusal(at, "start", problem + SLIP, choices)
