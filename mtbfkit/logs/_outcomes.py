"""What happened in each row: a failure or an end, how many failures, and how many are charged."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from ._body import Body, Word, passed_over
from ._columns import either_way
from ._numbers import MEND_THE_FORMULA, as_count
from ._options import EFFECTS
from ._question import SLIP, Choices, LogQuestion
from ._text import caseless, listed, quoted, text
from ._vocabulary import BLANKS, EVENTS, PLANNED, REPAIRS, YES_OR_NO, word, words

_MEANINGS = {
    "event": {
        "failure": "a failure",
        "end": "the end of a unit's test, with no failure",
        "ignore": "neither a failure nor an end",
        "start": "the start of a unit's test",
    },
    "failures": {"ignore": "no failure", "failure": "one failure"},
    "chargeable": {"failure": "a failure that counts", "ignore": "not chargeable"},
}
_PROBLEMS = {
    "event": "is not a known event",
    "failures": "is not a number of failures",
    "chargeable": "is neither yes nor no",
}
_FLAGS = {"y": "yes", "true": "yes", "n": "no", "false": "no"}
EVERY_ROW = "every row"  # the key in `events=` for a log with no event column
_MOST_SINGLED_OUT = 12
_MODES = {"mode", "modes", "cause"}
_NO_MODE = re.compile(
    rf"{PLANNED}|remov|withdr|retire|cens|susp|surviv|run ?out|running|operating|in service"
    r"|\b(lost|sold|ok|pm|nff|no (fault|failure))\b"
)


def cell_word(cell: object) -> str:
    """Give a cell as a word, with one spelling for each of yes, no, 1 and 0."""
    number = as_count(cell, ".")
    return _FLAGS.get(word(cell), word(cell)) if number is None else str(number)


def opposites(values: set[str]) -> tuple[str, str] | None:
    """Give the pair, such as yes and no, to which all the values belong, or None."""
    pairs = ("1", "0"), ("yes", "no"), ("2", "1")
    return next((pair for pair in pairs if values and values <= set(pair)), None)


def _meanings(
    body: Body, role: str, positions: list[int], usual: Callable[[object], str | None]
) -> list[str]:
    """Give what each cell means, by the user's word or else the usual one. Ask about the rest."""
    given, title, allowed = body.options.events, body.title(role), _MEANINGS[role]

    @lru_cache(maxsize=None, typed=True)
    def meaning(cell: object) -> str:
        name = text(cell) or ("unscored" if role == "chargeable" else "blank")
        keys = [f"{title}: {cell_word(cell)}", f"{title}: {name}", name]
        keys.append(f"{title}: {'blank' if word(cell) in BLANKS else 'filled'}")
        told = next((k for k in keys if given.get(caseless(k)) in allowed), None)
        found = given[caseless(told)] if told else usual(cell)
        if told or not found:
            # A yes or a 1 may mean something else in the next column.
            key = told or (keys[0] if opposites({cell_word(cell)}) else name)
            label = f"{quoted(cell) if text(cell) else 'A blank'} under {quoted(title)}"
            body.trace.words[key] = Word(key, label, found, allowed)
        return found or ""

    found = list(map(meaning, map(body.cells[role].__getitem__, positions)))
    if "" in found:
        raise _unknown_word(body, role, positions[found.index("")], positions)
    return found


def _unknown_word(body: Body, role: str, position: int, positions: list[int]) -> ValueError:
    cell, title = text(body.cells[role][position]), body.title(role)
    problem = "may mean none or not known" if (role, cell) == ("failures", "") else _PROBLEMS[role]
    if cell.startswith("#") and role == "failures":
        return body.refusal(position, role, f"{problem}; {MEND_THE_FORMULA}")
    unknown = [each for each in body.trace.words.values() if not each.meaning]
    key, label, _, meanings = unknown[0]
    choices = {f"{label} is {plain}": {"events": {key: it}} for it, plain in meanings.items()}
    if 2 < len(unknown) <= 50:
        # Those that sound like no failure are left to be asked about next.
        keys = [it.key for it in unknown]
        likely = [it for it in keys if it != "blank" and not _NO_MODE.search(word(it))]
        every = dict.fromkeys(likely if len(likely) > 1 else keys, "failure")
        choices[f"{listed(list(every))} each mean {meanings['failure']}"] = {"events": every}
        other = "end" if role == "event" else "ignore"
        rest = dict.fromkeys(keys, other)
        choices[f"{listed(keys)} each mean {meanings[other]}"] = {"events": rest}
        if len(keys) > 5:
            for only in keys[:_MOST_SINGLED_OUT]:
                label = f"Only {quoted(only)} is {meanings['failure']}"
                choices[label] = {"events": dict.fromkeys(keys, "ignore") | {only: "failure"}}
    if role == "failures":
        return body.refusal(position, role, problem + SLIP, choices, passed_over([title]))
    values = set(map(cell_word, {body.cells[role][at] for at in positions}))
    if len(values) == 2 and (pair := opposites(values)):
        choices = either_way(body, body.columns[role], role, pair)
    counts = _as_failures(body, role) if "".join(values).isdigit() else {}
    return body.refusal(position, role, problem, choices, counts, passed_over([title]))


def _as_failures(body: Body, role: str) -> Choices:
    title = body.title(role)
    return {EFFECTS["failures"].format(quoted(title)): {"columns": {role: "", "failures": title}}}


def find_event_column(body: Body) -> Body:
    """Use a column of failure modes as the events, if some of its cells say "Censored"."""
    if body.is_free("event") and "failures" not in body.cells:
        for column in reversed(body.unused()):
            if _MODES & set(words(body.titles[column])) and _has_ends(body.grid[column]):
                return body.with_role("event", column)
    return body


def read_events(body: Body) -> list[str]:
    """Give "failure", "end", "start", "ignore" or "total" for each row."""
    unmarked = "end" if body.options.events.get(EVERY_ROW) == "end" else "failure"
    events = ["total" if at in body.totals else unmarked for at in range(len(body.rows))]
    if "event" in body.cells:
        data = [at for at, event in enumerate(events) if event != "total"]
        usual = _usual_events(body, set(map(cell_word, {body.cells["event"][at] for at in data})))
        found = _meanings(body, "event", data, lambda cell: usual.get(cell_word(cell)))
        for at, event in zip(data, found, strict=True):
            events[at] = event
        ignored = [at for at in data if events[at] == "ignore"]
        body.note("Events marked to be ignored are not failures ({}).", ignored)
    return events


def _has_ends(cells: Sequence[object]) -> bool:
    return any(EVENTS.get(it) == "end" for it in set(map(word, set(cells))) - {"s"})


def _usual_events(body: Body, values: set[str]) -> dict[str, str]:
    title, given = body.title("event"), body.options.events
    header = set(words(title))
    is_defined = any(key.split(": ")[-1] in values for key in given)
    is_status = header & {"status", "event"} and "type" not in header
    if is_status and values <= {"0", "1"} and not is_defined:
        body.notes.append(f"Under {quoted(title)}, 1 was read as a failure and 0 as none.")
        return {"1": "failure", "0": "end"}
    if header & _MODES and _has_ends(body.cells["event"]):
        modes = [it for it in values - set(EVENTS) - BLANKS - set(given) if not _NO_MODE.search(it)]
        body.notes.append(f"Each failure mode under {quoted(title)} was read as a failure.")
        return dict.fromkeys(modes, "failure") | EVENTS
    if "s" in values and values & {"e", "end"}:  # S for start, or for suspended
        return {name: meaning for name, meaning in EVENTS.items() if name != "s"}
    if not values & REPAIRS or any(
        given.get(it, EVENTS.get(it)) == "failure" for it in values - REPAIRS
    ):
        return EVENTS
    if repairs := sorted(values & REPAIRS - set(given)):
        body.notes.append(f"Each row marked {listed(repairs)} was read as a failure.")
    return EVENTS | dict.fromkeys(repairs, "failure")


def says_whether_failed(body: Body) -> bool:
    """Say whether the failures column is one such as "Failed", which answers yes or no."""
    title = " ".join(words(body.title("failures"))) if "failures" in body.cells else ""
    return bool(re.search(r"^(?!(number|no|qty|quantity)\b).*\b(failed|failure|fault)$", title))


def suspensions(body: Body, events: list[str]) -> set[str]:
    """Give the words for an end that life data use too: "Suspended", but not "End of test"."""
    rows = zip(body.cells.get("event", ()), events, strict=False)
    ends = set(map(cell_word, {cell for cell, event in rows if event == "end"}))
    return {it for it in ends if not re.search(r"\bend|eot|complet|finish|stop|done", it)}


def whole_number(body: Body, role: str, position: int) -> int:
    cell, key = body.cells[role][position], f"{body.title(role)}: blank"
    if (number := as_count(cell, body.mark or ".")) is not None:
        return number
    if text(cell) or role == "running":
        raise body.refusal(position, role, "is not a count; write a whole number")
    if role == "count" and body.options.events.get(caseless(key)) != "failure":
        one = {"A blank means one": {"events": {key: "failure"}}}
        raise body.refusal(position, role, f"is not a count{SLIP}", one)
    return int(role == "count")


def read_failures(body: Body, events: list[str]) -> list[int]:
    """Give the number of failures logged in each row."""
    logged = [int(event == "failure") for event in events]
    if "failures" not in body.cells:
        return logged
    cells = body.cells["failures"]
    cached_count = lru_cache(maxsize=None, typed=True)(as_count)
    numbers = [cached_count(cell, body.mark) for cell in cells]
    for at, event in enumerate(events):
        if event == "failure":
            logged[at] = numbers[at] or 0
        elif event != "total" and numbers[at]:
            raise body.refusal(
                at,
                "failures",
                "counts failures in a row that is not one",
                {"Go by the events": {"columns": {"failures": ""}}},
                {"Go by the counts, each with its own operating time": {"layout": "periods"}},
                {"Go by the counts, each with a cumulative time": {"layout": "intervals"}},
            )
    rows = [at for at, event in enumerate(events) if event == "failure"]
    worded = [at for at in rows if numbers[at] is None]
    # A log that never writes 0 leaves the cell blank instead. In any other, blank may be unknown.
    written = {numbers[at] for at in rows} | {YES_OR_NO.get(word(cells[at])) for at in worded}
    blank = "ignore" if written - {None} and not written & {0, "ignore"} else None
    usual = YES_OR_NO | {"": "failure" if "event" in body.cells else blank}
    found = _meanings(body, "failures", worded, lambda cell: usual.get(word(cell) or text(cell)))
    for at, meaning in zip(worded, found, strict=True):
        logged[at] = int(meaning == "failure")
    blanks = [at for at in worded if not logged[at] and not text(cells[at])]
    body.note("A blank failure count was read as none ({}).", blanks)
    return logged


def read_charged(body: Body, logged: list[int]) -> list[int]:
    """Give the number of failures that count in each row."""
    if "chargeable" not in body.cells:
        return logged
    charged, cells = logged.copy(), body.cells["chargeable"]
    rows = [at for at, failures in enumerate(logged) if failures]
    by_item, title = "count" in body.cells, body.title("chargeable")
    is_negative = any(re.match(r"not$|non|un(charg|relev)", part) for part in words(title))
    if is_negative and rows and "chargeable" not in body.options.columns:
        pair = opposites({cell_word(cells[at]) for at in rows} - BLANKS) or ("yes", "no")
        may_count = pair[0] != "yes" and max(logged) > 1
        cure = " (if it counts such failures, neither reading is right: add a column of the rest)"
        cure = cure if may_count else ""
        raise LogQuestion(
            f"column {quoted(title)}: {pair[0]} may mean not chargeable{cure}",
            either_way(body, body.columns["chargeable"], "chargeable", pair) | passed_over([title]),
        )

    def usual(cell: object) -> str | None:
        number = as_count(cell, None)
        if number is None:
            return YES_OR_NO.get(word(cell))
        return "number" if number else "ignore"

    for at, meaning in zip(rows, _meanings(body, "chargeable", rows, usual), strict=True):
        if meaning == "number" and as_count(cells[at], None) not in (logged[at], by_item):
            key, plain = f"{title}: {cell_word(cells[at])}", _MEANINGS["chargeable"]
            scores = {f"It marks the row: {plain[it]}": {"events": {key: it}} for it in plain}
            counts = _as_failures(body, "chargeable")
            raise body.refusal(at, "chargeable", "may be a score or a count", counts, scores)
        charged[at] = 0 if meaning == "ignore" else logged[at]
    left_out = sum(logged) - sum(charged)
    failures = "One failure was" if left_out == 1 else f"{left_out:,} failures were"
    body.note(
        failures + " left out as not chargeable ({}); the operating time was kept.",
        [at for at in rows if not charged[at]],
    )
    return charged
