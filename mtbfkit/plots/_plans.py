"""Pictures of test plans."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import _checks, display
from .._checks import Numbers
from ..plans import Decision, FixedPlan, Plan
from ..sequential import SequentialPlan
from . import _marks, _style


def _widest_mtbf(low: float, high: float) -> float:
    return _style.ceiling(max(4 * low, 1.5 * high) if high >= 1.2 * low else 1.4 * low)


def _mark_mtbfs(ax: Axes, low: float, high: float) -> None:
    cramped = low < 0.18 * ax.get_xlim()[1]
    _style.guide(ax, low, "" if cramped else "Unacceptable", "left")
    _style.guide(ax, high, "Desired", "right")
    if cramped:
        _style.label(ax, low, ax.get_ylim()[1], "Unacceptable", "below right")


def oc_curves(
    plans: Mapping[str, Plan],
    unacceptable_mtbf: float,
    desired_mtbf: float,
    *,
    read_at: float | None = None,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """Each named plan's chance of passing, against the true MTBF.

    `read_at` is a chance of passing; guide lines then show the MTBF that each plan needs for it.
    """
    low, high = _checks.mtbf_pair(unacceptable_mtbf, desired_mtbf)
    widest = _widest_mtbf(low, high)
    ax = _style.axes(ax, f"True MTBF ({unit})", "Chance of passing (%)", (0, widest), (0, 112))
    _mark_mtbfs(ax, low, high)
    mtbfs = np.union1d(np.linspace(0, widest, 161)[1:], np.linspace(low, high, 21))
    curves = [100 * plan.pass_probability(mtbfs) for plan in plans.values()]
    for mtbf in (low, high):
        _marks.label_chances(ax, mtbf, [float(np.interp(mtbf, mtbfs, curve)) for curve in curves])
    for index, (name, chances) in enumerate(zip(plans, curves, strict=True)):
        style = _style.curve(index)
        ax.plot(mtbfs, chances, **style)
        if read_at is not None and (needed := plans[name].mtbf_at(read_at)) < widest:
            height = 100 * read_at
            ax.plot([0, needed, needed], [height, height, 0], **{**style, "linewidth": 0.7})
            _style.label(ax, needed, 0, display.number(needed, 0), "above left", style["color"])
    _name_curves(ax, list(plans), mtbfs, np.array(curves), (low, high))
    return ax


def _name_curves(
    ax: Axes, names: list[str], mtbfs: Numbers, curves: Numbers, marks: tuple[float, float]
) -> None:
    """Put each name beside its curve, where it touches nothing and no other curve is near."""
    widest, height = mtbfs[-1], 10

    def chances_at(x: Numbers) -> Numbers:
        return np.array([np.interp(x, mtbfs, curve) for curve in curves])

    # Each place along a curve is tried twice: above and to the left, then below and to the right.
    x = np.tile(np.linspace(0.04, 0.98, 48) * widest, 2)
    above = np.arange(len(x)) < len(x) / 2
    taken = [
        (mark - 0.1 * widest, mark + 0.1 * widest, chance - height, chance + height)
        for mark in marks
        for chance in chances_at(mark)
    ]
    taken += [(mark, mark, 0, 112) for mark in marks]  # the upright guide lines
    chances = chances_at(x)
    for index, name in enumerate(names):
        y, width = chances[index], (0.02 + 0.018 * len(name)) * widest
        left, bottom = np.where(above, x - width, x), np.where(above, y, y - height)
        right, top = left + width, bottom + height
        crossing = (chances_at(left) < top) & (chances_at(right) > bottom)
        curves_crossed = np.delete(crossing, index, axis=0).sum(axis=0)
        labels_covered = sum(
            (left < x1) & (right > x0) & (bottom < y1) & (top > y0) for x0, x1, y0, y1 in taken
        )
        outside = (left < 0) | (right > widest) | (bottom < 0) | (top > 104)
        clearance = np.abs(np.delete(chances, index, axis=0) - y).min(axis=0, initial=12)
        penalty = np.where(outside, 100, 0) + 30 * curves_crossed + 15 * labels_covered
        best = np.argmin(penalty - clearance + abs(y - 55) / 25)  # at a tie, near mid-height
        taken.append((left[best], right[best], bottom[best], top[best]))
        side = "above left" if above[best] else "below right"
        _style.label(ax, x[best], y[best], name, side, _style.curve(index)["color"])


def expected_times(
    plans: Mapping[str, Plan],
    unacceptable_mtbf: float,
    desired_mtbf: float,
    *,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """Each named plan's mean time to a decision, against the true MTBF, under its worst case."""
    low, high = _checks.mtbf_pair(unacceptable_mtbf, desired_mtbf)
    widest = _widest_mtbf(low, high)
    top = _style.ceiling(1.2 * max(plan.max_time for plan in plans.values()))
    ax = _style.axes(ax, f"True MTBF ({unit})", f"Test time ({unit})", (0, widest), (0, top))
    _mark_mtbfs(ax, low, high)
    mtbfs = np.union1d(np.linspace(0, widest, 49)[1:], np.linspace(low, high, 11))
    for index, (name, plan) in enumerate(plans.items()):
        style, times = _style.curve(index), plan.expected_time(mtbfs)
        ax.plot(mtbfs, times, **style)
        ax.plot([0, widest], [plan.max_time] * 2, **{**style, "linewidth": 0.8})
        _style.label(ax, widest, times[-1], f"{name}: average", "below left", style["color"])
        _style.label(ax, widest, plan.max_time, f"{name}: longest", "above left", style["color"])
    return ax


def outcomes(
    plan: Plan,
    unacceptable_mtbf: float,
    desired_mtbf: float,
    *,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The four outcomes of a test, each with its chance under this plan."""
    risks = plan.risks(unacceptable_mtbf, desired_mtbf)
    ax = _style.axes(ax, "What the test decides", "What is true", (0, 2), (0, 2))
    cells = {
        (0, 1): ("Right", "Confidence", 1 - risks.consumer),
        (1, 1): ("Wrong (type I error)", "Consumer's risk", risks.consumer),
        (0, 0): ("Wrong (type II error)", "Producer's risk", risks.producer),
        (1, 0): ("Right", "Power", 1 - risks.producer),
    }
    for (x, y), (verdict, name, chance) in cells.items():
        colour = _style.PALE_BLUE if verdict == "Right" else _style.PALE_RED
        ax.fill_between([x + 0.01, x + 0.99], y + 0.02, y + 0.98, color=colour)
        _style.label(ax, x + 0.5, y + 0.5, f"{verdict}:\n{name.lower()}", "above")
        ax.text(x + 0.5, y + 0.42, display.percent(chance), ha="center", va="top", size=16)
    ax.set_xticks([0.5, 1.5], ["Fail the system", "Pass the system"])
    truths = (("Desired", desired_mtbf), ("Unacceptable", unacceptable_mtbf))
    names = [f"{name}:\nMTBF {display.number(mtbf)} {unit}" for name, mtbf in truths]
    ax.set_yticks([0.5, 1.5], names, parse_math=False)
    ax.grid(False)
    ax.spines[:].set_visible(False)
    return ax


def sequential_chart(
    plan: SequentialPlan,
    failure_times: ArrayLike = (),
    test_time: float = 0,
    *,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The accept and reject regions, with a test drawn as far as it has gone."""
    return plan_chart(plan, plan.decide(failure_times, test_time), unit=unit, ax=ax)


def plan_chart(plan: Plan, decision: Decision, *, unit: str, ax: Axes | None) -> Axes:
    """A plan's regions, with the test's path. Totals have no path, so they are drawn as a point."""
    rows = plan.rejecting_failure(plan.max_time)
    longest = (1.2 if isinstance(plan, FixedPlan) else 1.05) * plan.max_time
    # An open decision holds the whole test's totals, which may lie beyond the plan.
    widest = _style.ceiling(max(longest, 1.05 * decision.time))
    top = 1.1 * max(rows, decision.failures) + 0.5
    ax = _style.axes(
        ax, f"Test time ({unit})", "Failures so far", (0, widest), (-0.04 * top, top), whole="y"
    )
    _draw_regions(ax, plan, rows)
    if decision.time > 0:
        _draw_test(ax, decision)
    return ax


def _draw_regions(ax: Axes, plan: Plan, rows: int) -> None:
    widest, top = ax.get_xlim()[1], ax.get_ylim()[1]
    reject_times, accept_times = np.transpose([plan.boundaries(row) for row in range(rows)])
    # Each row of the table is a band centred on its count, so that a test's path runs through it.
    edges = np.repeat(np.arange(rows + 1) - 0.5, 2)[1:-1]
    accept = np.repeat(accept_times, 2)
    reject, reject_edges = [*np.repeat(reject_times, 2), plan.max_time], [*edges, rows - 0.5]
    ax.fill([*accept, widest, widest], [*edges, rows - 0.5, -0.5], color=_style.PALE_BLUE)
    ax.fill([*reject, plan.max_time, 0, 0], [*reject_edges, top, top, -0.5], color=_style.PALE_RED)
    ax.plot(accept, edges, **{**_style.curve(0), "linewidth": 1.5})
    ax.plot(reject, reject_edges, **{**_style.curve(1), "linewidth": 1.5})
    _style.label(ax, 0, 0.98 * top, "Reject", "below right", _style.RED)
    _style.label(ax, widest, 0, "Accept", "above left", _style.BLUE)
    # The band can be narrower than any label, so its name goes over the chart.
    _style.label(ax, widest / 2, top, "Keep testing while between the lines", "above")


def _draw_test(ax: Axes, decision: Decision) -> None:
    time, failures = decision.time, decision.failures
    if decision.outcome == "open":
        _style.dot(ax, time, failures, _style.GREY)
        _style.label(ax, time, failures, "Totals", "above")
        return
    if len(decision.failure_times) >= failures:
        path = [0, *decision.failure_times[:failures], time], [*range(failures + 1), failures]
        ax.plot(*path, drawstyle="steps-post", color=_style.INK, linewidth=2)
    _style.dot(ax, time, failures)
    if decision.outcome == "accept":
        _style.label(ax, time, failures, "Accepted", "right")
    elif decision.outcome == "reject":
        side = "above left" if time > ax.get_xlim()[1] / 5 else "right"
        _style.opaque_label(ax, time, failures, "Rejected", side)


def _draw_limit(ax: Axes, risk: float, name: str, side: str, colour: str) -> None:
    left, right = ax.get_xlim()
    ax.plot([left, right], [100 * risk] * 2, color=colour, linewidth=0.8)
    _style.opaque_label(ax, right if "left" in side else left, 100 * risk, name, side, colour)


def budget_risks(
    plans: Sequence[FixedPlan],
    low: float,
    high: float,
    chosen: int,
    consumer_risk: float,
    *,
    producer_risk: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Both risks against the failures allowed, for plans of one length, with each limit given."""
    first, last = min(plans[0].allowed_failures, chosen), max(plans[-1].allowed_failures, chosen)
    counts = np.unique([chosen, *np.linspace(first, last, 100).round()])
    risks = [FixedPlan(plans[0].test_time, count).risks(low, high) for count in counts]
    limits = (first - 0.5, last + 0.5), (0, 112)
    ax = _style.axes(ax, "Failures allowed", "Risk (%)", *limits, whole="x")
    _style.guide(ax, chosen, "", "right")
    if producer_risk == consumer_risk:
        _draw_limit(ax, consumer_risk, "Both limits", "above left", _style.INK)
    else:
        _draw_limit(ax, consumer_risk, "Consumer's limit", "above left", _style.BLUE)
        if producer_risk is not None:
            _draw_limit(ax, producer_risk, "Producer's limit", "above right", _style.RED)
    curves = {
        "Consumer's risk": ([100 * each.consumer for each in risks], -1, "above left"),
        "Producer's risk": ([100 * each.producer for each in risks], 0, "above right"),
    }
    for index, (name, (chances, end, side)) in enumerate(curves.items()):
        style = _style.curve(index)
        ax.plot(counts, chances, marker="os"[index] if len(counts) < 30 else "", **style)
        _style.opaque_label(ax, counts[end], chances[end], name, side, style["color"])
    return ax
