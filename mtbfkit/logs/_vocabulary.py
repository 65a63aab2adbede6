"""The words that people use in headers and cells. Patterns match a header's `words`, spaced."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ._text import caseless, text


def _meanings(**groups: str) -> dict[str, str]:
    return {word: meaning for meaning, words in groups.items() for word in words.split(", ")}


TIME_UNITS = _meanings(
    hours="h, hr, hrs, hour, hours, fh, hmm",
    minutes="min, mins, minutes, mmss",
    seconds="s, sec, secs, seconds",
    days="d, days",
    weeks="weeks",
    months="months",
    years="years",
    miles="mi, miles, mileage",
    kilometres="km, kms, kilometres, kilometers",
    cycles="cycles",
    rounds="rounds, rds",
)
EVENTS = _meanings(
    failure="failure, failures, fail, failed, fault, f, breakdown, malfunction",
    end="end, ended, end of test, end test, test end, test ended, eot, test complete, "
    "end of observation, end of trial, trial end, finished, finish, censored, right censored, "
    "censor, cens, suspended, suspension, susp, s, survived, survivor, unfailed, still running",
    start="start, start of test, test start, begin, started, start of trial, start of observation",
)
# These are failures, unless the log has failures too: then they may be the work that followed.
REPAIRS = {"repair", "repaired", "replacement", "replaced"}
PLANNED = r"\b(planned|scheduled|prevent(at)?ive)"  # work that need not have followed a failure
SURVIVORS = r"cens|susp|surviv|withdr|remov|unfailed|run ?out|^s$"
BLANKS = {"", "na", "n/a", "nan", "none", "null", "–", "—"}
YES_OR_NO = _meanings(
    failure="yes, y, true, chargeable, relevant",
    ignore="no, n, false, none, nil, not chargeable, non chargeable, nonchargeable, nc, "
    "not relevant, non relevant, nonrelevant, irrelevant, nr",
)

_ROLES = _meanings(
    event="event, events, event type, type of event, event kind, failure or end",
    failures="failures, faults, fails, failure count, fault count, count of failures, "
    "number of failures, no of failures, no failures, number failures, num failures, n failures, "
    "number of faults, total failures, failures count, failures number, failures observed, "
    "observed failures, number failed, chargeable failures, relevant failures, "
    "qty failed, quantity failed, no failed, "
    "number of chargeable failures, number of relevant failures",
)
# These count only where no column has a plainer name for the role.
_VAGUE_ROLES = _meanings(
    event="status, state, type, result, outcome, censored, what happened, f s, f or s, "
    "state f or s",
    failures="failure, failed, fault, aborts, system aborts, breakdowns, defects",
    chargeable="scored, charged",
)
_UNIT = re.compile(
    r"test item|(test )?(unit|system|tail|aircraft|airframe|vehicle|serial|asset|equipment"
    r"|machine|device|article|ship|engine|uut|registration|s ?n)"
    r"( tail| serial)?( number| no| nr| num| id| name)?"
)
LIKE_A_UNIT = (
    r"(test )?(plane|a c|ac|veh|rig|truck|bus|car|tank|boat|hull|loco|locomotive|pump|generator"
    r"|radio|computer|server|turbine|compressor|prototype|platform|subject|sys|id|vin)"
    r"( ?(number|no|nr|num|id|name))?|(unit|system|vehicle|tail|asset|machine|engine)(id|no)"
)
_TIME_WORDS = _meanings(
    cumulative="cumulative, cum, cumul, accumulated, age, at, start",
    gap="between, tbf, gap, gaps, interval, intervals, interarrival, inter, last, previous",
    period="duration, sortie, mission, daily, period",
    total="total",
    plain="operating, operation, operational, op, flight, flying, flown, flt, test, run, running, "
    "runtime, uptime, engine, usage, elapsed, driven, fired, distance, unit, system, on, to, ttf, "
    "logged, operated",
    bare="time, times, in, of, since, arrival, failure, failures, event, decimal",
)
# A header names a time only if it has one of these, or a unit.
_TIME_NOUNS = {"time", "times", "age", "duration", "runtime", "uptime", "usage", "distance"}
_TIME_NOUNS |= {"tbf", "ttf", "gap", "gaps", "interval", "intervals", "interarrival"}
METERS = {"odometer", "odo", "hobbs", "meter", "hourmeter", "tach", "reading", "tsn", "tso"}
LIVES = {"life", "lifetime", "lifetimes", "ttf", "survival"}
STARTS = {"start", "starting", "tstart", "begin", "beginning", "entry", "entered", "initial"}
STARTS |= {"opening", "install", "installed", "installation", "delivery", "receipt", "t0"}
STARTS |= {"departure", "prior", "previous", "offset", "baseline", "fit", "fitted", "origin"}
ENDS = {"end", "ending", "stop", "tstop", "finish", "final", "exit", "closing", "truncation"}
ENDS |= {"censoring", "censor", "censored", "suspension", "termination", "return", "current"}
_LAST_WORDS = _meanings(start="out, from, on, before", end="in, to, off, after, until")
_ALSO_OF_TIME = METERS | LIVES | {"before", "until", "abort", "aborts", "todate"}

COMMONPLACE = {"date", "description", "remarks", "remark", "comments", "comment", "notes", "note"}
TALLIES = {"count", "freq", "frequency", "state"}  # a count of like rows, all with one outcome

# The plain headers, under which a log can be sure.
REMARKS = r"\b(description|remarks?|comments?|notes?|narrative|details|summary|symptoms?)\b"
LABEL = r"\b(no|nr|number|id|ref|row|year|build|version|phase|site|temp|temperature)$"
TEST_CLOCK = {"test", "trial", "elapsed"}
OWN_CLOCK = {*TEST_CLOCK, "cumulative", "cum", "cumul", "accumulated", "age", "start"}
PLAIN_CLOCK = {"time", "times", "t", "operating", "op", "flight", "failure", "at", "of", "to"}
PLAIN_CLOCK |= {"h", "hr", "hrs", "hour", "hours", "hmm", "min", "minutes", "days", "months"}

# The headers of unused columns that draw a question. No list of them could be complete, so add
# none: a column that is not plainly harmless is an open question anyway.
NO_MEASURE = (
    r"\b(id|code|ref|order|wo|ticket|cost|price|down|downtime|outage|ttr|mttr|delay|labou?r|date"
    r"|mode|type|class|severity|priority|rate)\b|repair (time|h|dur)|to repair|. (no|nr|number)$"
)
PHASE = r"phase|variant|config|build|block|stage|trial|\btest$|\blot\b|version|series|\brun\b|site"
ITEM = r"\b(item|specimen|sample|subject|part|component)\b"
MODE = r"\b(mode|cause)\b"
# Counts
PLAIN_COUNT = r"^(quantity|qty|count|freq|frequency|number in state)$"
PLURAL = r"\w{3}s$|^n$"
UNITS = (
    rf"{PLAIN_COUNT}|^(n|wt|(case )?weights?)$|on test|at risk|sample size"
    r"|\b(units|items|systems|vehicles|of aircraft|devices|samples|specimens|duts)\b(?! produced)"
    r"|(lot|batch|group) size|population|^(ss|engines|machines)$|s (installed|fielded|in service)$"
)
COUNT = rf"{UNITS}|\b(count|cnt|qty|quantity|how many|repeats)\b|multipl|^(number|num|no|nr|n)\b"
FAILURES = (
    r"fail|fault|snag|defect|abort|incident|event|error|breakdown|remov|repair|replace|occurr"
    r"|\b(n?f|fc|sa|omfs?|effs?)\b"
)
COUNT_OF_EVENTS = rf"{COUNT}|({FAILURES})\w*(s|ed)$"
BY_LOT = r"^(lot|batch)( no| number| id)?$|\beach$|per (unit|item|device|system|vehicle)"
NO_SIZE = rf"{FAILURES}|temp|volt"
PASSED = r"^(number |qty )?(passed|good)$"
CUMULATIVE = r"cum"
SO_FAR = r"cum|total|todate"
# Outcomes and scores
MARKED = rf"{SURVIVORS}|dead|died|broke"  # a column that may hold just an x, or nothing
OUTCOME = (
    rf"{MARKED}|exact|fail|fault|event|status|state|delta|observed|running"
    r"|flag|indicator|outcome|result|complete|working|abort|^[cdf]?$"
)
ONE_AND_TWO = r"cens|status"
REPEAT = r"repeat"
NEGATIVE = rf"\b(not|non|un[cr]|cens|susp|surviv|run ?out|exclu|ignor|induc|discount)|{PLANNED}"
SCORE = r"^(?!.*\b(by|date|on)\b).*(scor|\bcharge|relevan|verdict|disposition|adjudic|fdsc)"
LEFT_OUT = r"exclu|ignor|induc|discount|\bnff\b"
SCORE_AS_YES_OR_NO = (
    rf"{LEFT_OUT}|count|valid|attribut|inclu|confirm|verif|admiss|reportable|accept|inherent"
    r"|genuine|unplanned|unscheduled|corrective|\b(omf|eff|use|keep)\b|^$"
)
# Times
PLAIN_END = r"^(end of (test|observation|trial)|test end|truncation)( time| hours)?$"
TRUNCATED = r"truncat|\b[lr]?trunc?(time)?\b"
TIMELIKE = r"time|length|until|observ"
RUN_TOGETHER_TIME = r"^(?!date|man|repair)\w+(time|cycles|hours|miles)$"
CALENDAR_STEP = r"^(day|week|month)$"
FIRST_OF_SEVERAL = r"^(.*(fail|time|tbf)\D*|[tf] ?)1\b|^1st"
# Their cells
NO_FAILURE = re.compile(r"no fail|test (stopped|ended|complete)|end of test|still running")
SCORED = re.compile(r"nc|nr|(ir|(not|non) ?)?(chargeable|relevant)|(not|non) ?(scored|counted)")


class Heading(NamedTuple):
    """What a header cell says about its column."""

    role: str | None
    vague: bool = False
    kind: str = "plain"  # of time: a key of _TIME_WORDS
    time_unit: str | None = None
    edge: str | None = None  # "start" or "end", if it may be one of a pair of readings


def words(cell: object) -> list[str]:
    line = caseless(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text(cell)[:200]))
    line = re.sub(r"\[?\bh+\]?:mm(:ss)?", " hmm ", line).replace("mm:ss", " mmss ")
    line = re.sub(r"\b(to[ _-]date|so[ _-]far)\b", "todate", line)
    line = re.sub(r"(failure|fault|hour|event)\(s\)", r"\1s", line)
    return re.findall(r"[^\W_]+", line.replace("#", " number "))


def heading(cell: object) -> Heading:
    # The second try is for erratic capitals, which look like words run together.
    first = _heading(text(cell))
    return first if first.role or first.edge else _heading(caseless(cell))


@lru_cache(maxsize=1000)
def _heading(cell: str) -> Heading:
    parts = words(cell)
    name = " ".join(parts)
    if name in _ROLES or name in _VAGUE_ROLES:
        return Heading(_ROLES.get(name) or _VAGUE_ROLES[name], vague=name in _VAGUE_ROLES)
    if _UNIT.fullmatch(name):
        return Heading("unit")
    if re.search(r"\b(non|un)?(chargeable|chargable|relevant|relevance|chargeability)\b", name):
        return Heading("chargeable")
    return _time_heading(parts)


def _time_heading(parts: list[str]) -> Heading:
    name = " ".join(parts)
    units = {TIME_UNITS[part] for part in parts if part in TIME_UNITS}
    kinds = {_TIME_WORDS.get(part) for part in parts if part not in TIME_UNITS}
    if "start" in parts and "since" not in parts:  # a start time is no operating time
        kinds = kinds - {"cumulative"} | {None}
    is_time = None not in kinds and bool(units or _TIME_NOUNS & set(parts)) and len(name) > 1
    is_time = is_time or name in ("h", "t", "cumulative")
    others = {part for part in parts if part not in TIME_UNITS and part not in _TIME_WORDS}
    may_be_time = bool(others) and others <= _ALSO_OF_TIME
    may_be_time = may_be_time and bool(units or (_TIME_NOUNS | METERS | LIVES) & set(parts))
    if "todate" in parts:
        kinds.add("cumulative")
    decisive = (kind for kind in ("cumulative", "gap", "period", "total", "plain") if kind in kinds)
    # "Thousands of hours" must not be reported as hours.
    scaled = re.search(r"\d0|thousand|hundred|million|\bk\b", name)
    return Heading(
        "time" if is_time or may_be_time else None,
        vague=not is_time,
        kind=next(decisive, "plain" if None in kinds else "bare"),
        time_unit=units.pop() if len(units) == 1 and not scaled else None,
        edge=_edge(parts) if others <= METERS | STARTS | ENDS | set(_LAST_WORDS) else None,
    )


def _edge(parts: list[str]) -> str | None:
    """Give "start" for a header such as "Hobbs out", and "end" for one such as "Final miles"."""
    named = [part for part in parts if part not in TIME_UNITS]
    if not named or "since" in named:
        return None
    if STARTS & set(named):
        return "start"
    return "end" if ENDS & set(named) else _LAST_WORDS.get(named[-1])


def stem(cell: object) -> str:
    """Give what "Failure 1" and "Failure 2" have in common."""
    return " ".join(words(re.sub(r"\d+(st|nd|rd|th)?", "", text(cell))))


def time_unit(name: str) -> str | None:
    """Give the usual name of a unit of time, such as "hours" for "hrs", if it is known."""
    return heading(f"time ({name})").time_unit


def is_row_of_units(row: Sequence[object]) -> bool:
    """Tell a second header row, such as "(h)" under "Time", or a rule drawn with dashes."""
    cells = [caseless(cell).strip("()[]-=_ ") for cell in row]
    return all(not cell or TIME_UNITS.get(cell.replace(":", "")) for cell in cells)


def word(cell: object) -> str:
    """Give a cell in the form in which EVENTS and YES_OR_NO hold it."""
    return re.sub(r"[-_\s]+", " ", caseless(cell)).strip(" .")
