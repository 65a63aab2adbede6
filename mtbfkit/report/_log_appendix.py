"""What the appendices that read a log have in common."""

import hashlib
import io
import os
import warnings
from collections.abc import Mapping
from typing import Any, Literal

from .. import FailureLog, GroupedGrowthFit, GrowthFit, TrendTest, plots, read_log
from ..display import Table, counted, p_value
from ..logs import LAYOUTS, MAX_BYTES, LogWarning, time_unit
from ._appendix import Appendix
from ._arguments import as_builtin
from ._estimates import Estimates
from ._log_tables import as_logged, show_left_out, show_notes, show_questions, show_units
from ._options import READING
from ._output import as_path, file_path
from ._publish import say, show_table

_ALSO_FOR_READING = ("termination", "strict")  # parameters that `log_options` may hold too


class LogAppendix(Appendix):
    def _check(self, parameters: Mapping[str, Any]) -> None:
        options = as_builtin(parameters.get("log_options") or {})
        if not isinstance(options, dict):
            raise TypeError(
                f'log_options={options!r:.60} has no braces; write it like {{"end": 300}}'
            )
        known = [option.name for option in READING.options]
        if unknown := [name for name in options if name not in (*known, *_ALSO_FOR_READING)]:
            raise TypeError(f"{unknown[0]}= is not an argument; a log takes {', '.join(known)}")
        options = {name: value for name, value in options.items() if value is not None}
        super()._check({**parameters, **options})
        # In a fixed order, so that the document does not depend on how the call was written.
        self._values["log_options"] = {name: options[name] for name in known if name in options}
        self._source = parameters.get("log_file")

    def _read_log(self) -> FailureLog:
        content = _content(self._source)
        options = self._values["log_options"] | self._values_set(*_ALSO_FOR_READING)
        with warnings.catch_warnings(action="ignore", category=LogWarning):  # the summary says it
            log = read_log(io.BytesIO(content), **options)
        path = file_path(self._source)
        self._inputs = [(path.name if path else "log", hashlib.sha256(content).hexdigest())]
        unit = self._values["unit"]
        if unit and log.time_unit and time_unit(unit) not in (None, log.time_unit):
            raise ValueError(
                f'unit="{unit}" disagrees with the log, which is in {log.time_unit}; times are not '
                f"converted, so leave it out and give the requirement in {log.time_unit}"
            )
        self._unit = unit or log.time_unit or "hours"
        return log

    def _values_set(self, *names: str) -> dict[str, Any]:
        return {name: self._values[name] for name in names if self._values[name]}

    def _evidence(self, log: FailureLog | None, time: float, failures: int) -> str:
        fleet = f" on {counted(len(log.units), 'unit')}" if log and len(log.units) > 1 else ""
        return f"The test recorded {counted(failures)} in {as_logged(time)} {self._unit}{fleet}."

    def _say_if_provisional(self, log: FailureLog | None) -> None:
        if log and log.open_questions:
            say(
                f"Provisional. The log leaves {counted(len(log.open_questions), 'question')} open,",
                "listed below, and another answer could change these results.",
                "Do not sign this appendix until each is settled.",
                style="finding",
            )

    def _show_open_questions(self, log: FailureLog | None) -> None:
        if log and log.open_questions:
            show_questions(log.open_questions, self._values["log_options"])

    def _ending(self, termination: str) -> str:
        if self._values.get("stopped_on_results"):
            return "It was stopped because the results looked good."
        stop = "at a set time" if termination == "time" else "at its last failure"
        return f"It is taken as {termination}-terminated, that is, as having stopped {stop}."

    @property
    def _estimates(self) -> Estimates:
        return Estimates(self._values["requirement"], self._values["confidence"], self._unit)

    def _mtbf(self, mtbf: float, rounding: Literal["up", "down", "nearest"] = "nearest") -> str:
        return self._estimates.mtbf(mtbf, rounding)

    def _growth_figure(self, fit: GrowthFit | GroupedGrowthFit, *, bounded: bool) -> None:
        caption = f"The fitted MTBF through the test. It ends at {self._mtbf(fit.mtbf)}."
        confidence = None
        if bounded:
            caption += " The bar joins its one-sided bounds."
            confidence = self._values["confidence"]
        self._figure(caption, plots.growth_mtbf, fit, self._values["requirement"], confidence)

    def _show_log(self, log: FailureLog) -> None:
        say(
            f"The log was read as {LAYOUTS[log.layout]}.",
            self._evidence(log, log.test_time, log.failures),
            self._ending(log.termination),
        )
        show_units(log, self._unit)
        notes = [*log.notes, *self._unit_notes(log.time_unit)]
        show_notes(notes)
        if not (notes or log.open_questions):
            say("Nothing was left out or assumed in reading the log.")
        show_left_out(log.left_out())

    def _unit_notes(self, logged: str | None) -> list[str]:
        unit = self._values["unit"]
        if not unit and not logged:
            return [f"No unit of time was given, so times were taken to be in {self._unit}."]
        if unit and logged and logged not in unit.lower():
            return [f"The log is in {logged}. Its times are labelled {unit}, and not converted."]
        return []


def show_trend_tests(trend: TrendTest) -> None:
    if trend.degrees_of_freedom >= 6:  # with under three failures no verdict is given
        chi_square = f"{trend.chi_square:,.2f} on {trend.degrees_of_freedom:,} degrees of freedom"
        rows = [
            ["Laplace", f"z = {trend.laplace_z:.2f}", p_value(trend.laplace_p)],
            ["Chi-square", chi_square, p_value(trend.chi_square_p)],
        ]
        show_table(Table(["Trend test", "Statistic", "Two-sided p-value"], rows))


def _content(source: object) -> bytes:
    """The file is read once, so that its fingerprint is that of the bytes analysed."""
    if isinstance(source, io.BufferedIOBase | io.RawIOBase):
        if source.seekable():
            source.seek(0)
        return source.read(MAX_BYTES + 1) or b""
    if not isinstance(source, str | os.PathLike):
        raise TypeError(
            f"log is of type {type(source).__name__}, but an appendix records a file's "
            'fingerprint; give the name of the file, or open it as "rb"'
        )
    try:
        with as_path("log", source).open("rb") as file:
            return _content(file)
    except OSError:
        read_log(source)  # which says what is wrong, and the cure
        raise
