"""The sections of the appendix for a test during which the MTBF changed."""

from .. import (
    FailureLog,
    GroupedGrowthFit,
    GrowthFit,
    assess,
    fit_growth,
    fit_growth_grouped,
    plots,
    trend_test,
)
from ..display import Table, counted, number, p_value, percent
from ..finding import growth_verdict, power_law, why_no_bounds
from ..trend import TRENDS_SEEN
from ._log_appendix import LogAppendix, show_trend_tests
from ._log_tables import as_logged, show_first_rows
from ._publish import say, show_table


class GrowthAppendix(LogAppendix):
    """The MTBF at the end of a test. Give it the variables of appendix-test-growth.ipynb."""

    _COMMAND = "growth"
    _TITLE = "Reliability growth"

    def _analyse(self) -> None:
        if self._source is None:
            raise ValueError("there is no log; name a file of failure times, or counts by interval")
        self._log = log = self._read_log()
        # The totals are assessed only so that a confidence is refused here as it is for results.
        level = self._values["confidence"]
        assess(test_time=log.test_time, failures=log.failures, requirement=1, confidence=level)
        self._fit = _fitted(log)

    def finding(self) -> None:
        """The MTBF at the end, and what it says of the requirement."""
        fit, log = self._fit, self._log
        self._say_if_provisional(log)
        say(
            f"At the end of the test the MTBF is estimated at {self._mtbf(fit.mtbf)}.",
            self._bound_sentence(),
            style="finding",
        )
        if verdict := self._verdict(fit):
            required = self._time(self._values["requirement"])
            say(f"Against the required {required}: {verdict}.", style="finding")
        if isinstance(fit, GrowthFit):
            say(_trend_sentence(fit))
        say("These figures rest on the power law.", power_law(fit, log.failures).detail)
        if charged := log.with_all_counted():
            say(self._if_all_counted(charged))
        say(
            self._evidence(log, log.test_time, log.failures),
            "The mean time between failures (MTBF), averaged over the whole test, is",
            f"{self._mtbf(log.test_time / log.failures)}.",
        )
        self._show_open_questions(log)
        self._growth_figure(fit, bounded=not why_no_bounds(fit))

    def _verdict(self, fit: GrowthFit | GroupedGrowthFit) -> str | None:
        if self._values["requirement"] is None:
            return None
        return growth_verdict(fit, self._values["requirement"], self._values["confidence"])

    def _bound_sentence(self) -> str:
        fit, level = self._fit, self._values["confidence"]
        if why_no_bounds(fit) or isinstance(fit, GroupedGrowthFit):
            return f"That is a rough figure with no bounds, since {why_no_bounds(fit)}."
        if self._verdict(fit) == "falls short":
            claim = f"at most {self._mtbf(fit.upper_bound(confidence=level), 'up')}"
        else:
            claim = f"at least {self._mtbf(fit.lower_bound(confidence=level), 'down')}"
        if fit.exact:
            return f"With {percent(level, 'exact')} confidence it is {claim}."
        return (
            f"With about {percent(level, 'exact')} confidence it is {claim}. That bound is "
            "approximate, because the units did not all stop at one set time."
        )

    def _if_all_counted(self, charged: FailureLog) -> str:
        left_out = counted(charged.failures - self._log.failures)
        opening = f"With the {left_out} left out as not chargeable counted too,"
        try:
            fit = _fitted(charged)
        except ValueError:
            return f"{opening} no growth could be fitted."
        estimate = f"{opening} the estimate would be {self._mtbf(fit.mtbf)}"
        if (verdict := self._verdict(fit)) is None:
            return f"{estimate}."
        change = "not change" if verdict == self._verdict(self._fit) else f"change to “{verdict}”"
        return f"{estimate}, and the verdict would {change}."

    def data(self) -> None:
        """The log as read."""
        self._show_log(self._log)

    def estimates(self) -> None:
        """The MTBF at the end with any bounds, and the power law's parameters."""
        fit = self._fit
        rows = self._estimates.of_growth(fit) | {"Shape": number(fit.shape)}
        if isinstance(fit, GrowthFit) and fit.unbiased_shape:
            rows["Shape, unbiased"] = number(fit.unbiased_shape)
        rows[f"Scale, for time in {self._unit}"] = f"{fit.scale:.4g}"
        show_table(Table(["Quantity", "Value"], list(rows.items())))
        say(
            "The MTBF is that of one unit at the end of the test. A shape below 1 suggests growth,",
            "and a shape above 1 suggests wear-out.",
        )

    def fit(self) -> None:
        """Whether there is a trend, and whether the power law describes it."""
        fit = self._fit
        if isinstance(fit, GrowthFit):
            say(_trend_sentence(fit))
            show_trend_tests(trend_test(fit.failure_times, fit.test_times))
        else:
            ends, expected = map(as_logged, fit.interval_ends), map(number, fit.expected_failures)
            header = [f"Interval ending at ({self._unit})", "Failures", "Expected by the fit"]
            rows = zip(ends, fit.failures, expected, strict=True)
            show_first_rows(Table(header, rows), "intervals")
        checked, result = power_law(fit, self._log.failures), ""
        if checked.status != "unchecked" and fit.fit_p is not None:
            test = "Cramér-von Mises" if isinstance(fit, GrowthFit) else "chi-square"
            result = f"The {test} test gives {p_value(fit.fit_p)}."
        say("The MTBF at the end rests on the power law.", checked.detail, result)
        caption = "Failures so far, on log scales. Under the power law they follow a straight line."
        self._figure(caption, plots.growth_fit, fit)


def _fitted(log: FailureLog) -> GrowthFit | GroupedGrowthFit:
    ran = [unit for unit in log.units if unit.test_time]
    times = [unit.failure_times or () for unit in ran]
    if not log.failures:
        reason = "there were no failures"
    elif not log.history():
        if intervals := log.intervals():
            return fit_growth_grouped(*intervals)
        reason = "the log does not say when in the test each failure came"
    elif any(0 in (unit.failure_times or ()) for unit in log.units):
        reason = "a failure is logged at time zero"
    elif not any(time < unit.test_time for unit in ran for time in unit.failure_times or ()):
        reason = "no unit failed before the end of its test"
    else:
        return fit_growth(times, [None if it.ended_at_failure else it.test_time for it in ran])
    raise ValueError(
        f"no growth can be fitted, because {reason}; it needs the time of "
        "each failure or one series of counts by interval, so report this log as results"
    )


def _trend_sentence(fit: GrowthFit) -> str:
    """The power law assumes no constant rate, so a check that sees no trend is worded for it."""
    trend = trend_test(fit.failure_times, fit.test_times)
    if trend.trend in TRENDS_SEEN:
        return trend.verdict
    return (
        f"From {counted(fit.failures)} the trend tests cannot tell whether the MTBF changed. The "
        f"fitted shape is {number(fit.shape)}, but its distance from 1 could be due to chance."
    )
