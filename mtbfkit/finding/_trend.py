"""The check on a constant rate, for step 3, and the MTBF at the end if the check fails."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .. import _poisson
from ..growth import GroupedGrowthFit, GrowthFit, fit_growth, fit_growth_grouped
from ..logs import FailureLog
from ..trend import TRENDS_SEEN, TrendTest, trend_test
from ._histories import Histories


class TrendCheck(NamedTuple):
    """The trend test with a sentence on how it was made, or else the reason that there is none."""

    test: TrendTest | None = None
    method: str = ""
    why_not: str = ""


def check_trend(histories: Histories | None, failures: int) -> TrendCheck:
    if not failures:
        return TrendCheck(why_not="there were no failures")
    if histories is None or histories.timing == "totals":
        return TrendCheck(why_not="only the totals are known")
    if failures > _poisson.MOST_FAILURES:
        return TrendCheck(why_not=f"there are more than {_poisson.MOST_FAILURES:,} failures")
    log = histories.log
    # A unit that is removed at a failure has an end that is no longer independent of its failures.
    removed = histories.is_fleet and any(unit.ended_at_failure for unit in log.units)
    try:
        if histories.timing == "times" and log.history() and not removed:
            check = TrendCheck(trend_test(*_own_clocks(log)))
        else:
            check = _on_total_time(histories)
    except ValueError:
        return TrendCheck(why_not="the log places no failure between the test's start and its end")
    if check.test and check.test.failures < failures:
        return check._replace(method=f"{check.method} Failures at time zero are left out.".strip())
    return check


def _own_clocks(log: FailureLog) -> tuple[list[list[float]], list[float | None]]:
    """Neither a failure at time zero nor a unit that never ran may hide a trend in the others."""
    ran = [unit for unit in log.units if unit.test_time]
    times = [[time for time in unit.failure_times or () if time] for unit in ran]
    return times, [None if unit.ended_at_failure else unit.test_time for unit in ran]


def _on_total_time(histories: Histories) -> TrendCheck:
    """At a constant rate, the failures of any fleet lie evenly along its total time on test."""
    log, rows = histories.log, histories.windows("side-by-side", by_age=True)
    spans, places = np.unique([rows.earliest, rows.latest], axis=1, return_inverse=True)
    counts = np.bincount(places.ravel(), rows.failures).astype(int)
    if np.array_equal(spans[:, counts > 0], [[0], [rows.latest.max()]]):
        return TrendCheck(why_not="all the failures were found at the end of the test")
    # Spread evenly, an interval's failures show no trend but that between the intervals.
    shares = np.concatenate([(np.arange(count) + 0.5) / count for count in counts])
    earliest, latest = np.repeat(spans, counts, axis=1)
    times = np.sort(earliest + shares * (latest - earliest))
    end = None if times[-1] >= rows.latest.max() else log.test_time

    method = []
    if histories.is_fleet:
        method.append("Each failure is placed at the total time that all the units had run.")
    if histories.timing != "times":
        method.append("Failures known only by interval are spread evenly, so it is approximate.")
    if log.layout == "periods":
        order = "by date" if histories.is_dated else "in the order written"
        method.append(f"The rows are taken {order}.")
    return TrendCheck(trend_test(times[times > 0], end), " ".join(method))


def fit_to_trend(
    histories: Histories | None, trend: TrendTest | None
) -> GrowthFit | GroupedGrowthFit | None:
    """The power law, if a trend is seen and one follows it."""
    if histories is None or trend is None or trend.trend not in TRENDS_SEEN:
        return None
    log = histories.log
    fit: GrowthFit | GroupedGrowthFit | None = None
    with suppress(ValueError):  # the shape would be zero, or infinite
        if log.history() and histories.timing == "times":
            fit = fit_growth(*_own_clocks(log))
        elif intervals := log.intervals():
            fit = fit_growth_grouped(*intervals)
    # One very early failure can bend the fit against the trend.
    if fit and trend.trend == ("improving" if fit.shape > 1 else "worsening"):
        return None
    return fit
