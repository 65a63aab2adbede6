"""Pictures of reliability growth, tracked and planned."""

import math
import textwrap
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .. import _checks, display
from ..bounds import interval
from ..growth import GroupedGrowthFit, GrowthFit, GrowthPlan
from ..plans import Plan
from . import _marks, _style

_MOST_STEPS = 15


def growth_fit(
    fit: GrowthFit | GroupedGrowthFit, *, unit: str = "hours", ax: Axes | None = None
) -> Axes:
    """Failures so far against time, on log scales, where the power law is a straight line."""
    ylabel = "Failures so far"
    if isinstance(fit, GroupedGrowthFit):
        times, counts = np.array(fit.interval_ends), np.cumsum(fit.failures)
        times, counts = times[counts > 0], counts[counts > 0]
    else:
        times = np.sort(np.concatenate(fit.failure_times))
        running = len(fit.ends) - np.searchsorted(np.sort(fit.ends), times)
        counts = np.cumsum(1 / running)
        if len(fit.ends) > 1:
            ylabel += ", for each unit"
    span, total = np.array([times[0], fit.end]), fit.end / (fit.shape * fit.mtbf)
    xlim = 10.0 ** math.floor(math.log10(0.9 * times[0])), 2 * fit.end
    ylim = 10.0 ** math.floor(math.log10(counts[0])) / 1.5, 2 * max(total, counts[-1])
    ax = _style.axes(
        ax, f"Test time ({unit}, log scale)", f"{ylabel} (log scale)", xlim, ylim, log="xy"
    )
    ax.xaxis.set_major_locator(_marks.log_ticks(xlim))
    ax.yaxis.set_major_locator(_marks.log_ticks(ylim))
    ax.plot(span, total * (span / fit.end) ** fit.shape, **_style.curve(0))
    ax.plot(span, total * span / fit.end, **{**_style.curve(1), "linewidth": 1.2})
    ax.plot(times, counts, "o", color=_style.INK, markersize=4)
    _style.label(
        ax, xlim[0], ylim[1], f"Solid: power law, shape {fit.shape:.2f}", "below right", _style.BLUE
    )
    _style.label(ax, xlim[1], ylim[0], "Dashed: a constant rate", "above left", _style.RED)
    return ax


def growth_mtbf(
    fit: GrowthFit | GroupedGrowthFit,
    requirement: float | None = None,
    confidence: float | None = None,
    *,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The fitted MTBF through the test, over the MTBF observed in each stretch of it.

    With a `confidence`, a fit to failure times also shows its one-sided bounds at the end.
    """
    if isinstance(fit, GroupedGrowthFit):
        # Neighbouring intervals are pooled, where a step for each would run together.
        starts = np.arange(0, len(fit.failures), math.ceil(len(fit.failures) / _MOST_STEPS))
        edges = np.append(np.array([0, *fit.interval_ends])[starts], fit.end)
        counts = np.add.reduceat(fit.failures, starts)
        exposure = np.diff(edges)
    else:
        edges = np.linspace(0, fit.end, min(max(fit.failures // 5, 1), 6) + 1)
        counts = np.histogram(np.concatenate(fit.failure_times), edges)[0]
        exposure = np.diff(np.minimum.outer(edges, fit.ends).sum(axis=1))
    bounds = []
    if confidence and isinstance(fit, GrowthFit):
        bounds = [fit.lower_bound(confidence=confidence), fit.upper_bound(confidence=confidence)]
    observed = exposure / np.where(counts, counts, np.nan)
    # The end is what matters, so a far higher step or bound is left to run off the top.
    highest = min(max(fit.mtbf, *observed[counts > 0], *bounds), 3 * fit.mtbf)
    top = _style.ceiling(1.2 * max(highest, requirement or 0))
    widest = _style.ceiling(1.2 * fit.end)
    ax = _style.axes(ax, f"Test time ({unit})", f"MTBF ({unit})", (0, widest), (0, top))
    ax.plot(np.repeat(edges, 2)[1:-1], np.repeat(observed, 2), color=_style.GREY, linewidth=1)
    times = fit.end * np.linspace(0.03, 1, 80) ** 2
    with np.errstate(over="ignore"):
        ax.plot(times, np.minimum(fit.mtbf_after(times), 2 * top), **_style.curve(0))
    if requirement is not None:
        _marks.horizontal_guide(ax, requirement, "Requirement")
    if bounds:
        _marks.interval_bar(ax, [fit.end] * 2, np.minimum(bounds, 2 * top), _style.BLUE)
    _style.dot(ax, fit.end, fit.mtbf, _style.BLUE)
    _style.opaque_label(ax, fit.end, fit.mtbf, f" {display.number(fit.mtbf)}", "right", _style.BLUE)
    _style.label(ax, widest, top, "Steps: observed. Curve: fitted", "above left", _style.GREY)
    return ax


def _planning_curve(ax: Axes, plan: GrowthPlan) -> None:
    times = plan.test_time * np.linspace(0, 1, 80) ** 2
    ax.plot(times, plan.mtbf_after(times), **_style.curve(0))
    _style.dot(ax, plan.test_time, plan.goal_mtbf, _style.BLUE)


def growth_plan(
    plan: GrowthPlan,
    phase_ends: Sequence[float] = (),
    failures: Sequence[int] = (),
    *,
    confidence: float | None = None,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The planning curve, with a step for each test phase, since fixes go in between phases.

    `phase_ends` are cumulative times. `failures` counts those of each phase run so far, whose
    MTBFs are then drawn with their two-sided intervals at `confidence`.
    """
    edges = np.array([0, *_checks.time_list("phase_ends", phase_ends)])
    if np.any(np.diff(edges) <= 0) or len(failures) >= len(edges):
        raise ValueError(
            "phase_ends must rise, and failures can have at most one count for each phase; "
            "give the total test time so far at the end of each phase"
        )
    if len(failures) and confidence is None:
        raise TypeError("failures are drawn with their intervals; add confidence=0.8, for example")
    phases = zip(np.diff(edges), failures, strict=False)
    results = [interval(time, count, confidence=confidence or 0) for time, count in phases]
    highest = max(
        [min(plan.potential, 2 * plan.goal_mtbf), *(each.point or each.lower for each in results)]
    )
    top, widest = _style.ceiling(1.1 * highest), 1.15 * max(plan.test_time, edges[-1])
    ax = _style.axes(ax, f"Development test time ({unit})", f"MTBF ({unit})", (0, widest), (0, top))
    _marks.horizontal_guide(
        ax, plan.potential, f"Growth potential {display.number(plan.potential)}"
    )
    _planning_curve(ax, plan)
    goal = f"Goal {display.number(plan.goal_mtbf)}"
    _style.label(ax, plan.test_time, plan.goal_mtbf, goal, "right", _style.BLUE)
    for start, end, step in zip(edges, edges[1:], plan.mtbf_after(edges), strict=False):
        ax.fill(
            [start, start, end, end], [0, step, step, 0], color=_style.PALE_BLUE, ec="white", lw=2
        )
        _style.label(ax, (start + end) / 2, 0, f"Plan: {display.number(step)}", "above")
    for middle, result in zip((edges[1:] + edges[:-1]) / 2, results, strict=False):
        _marks.interval_bar(
            ax, [middle] * 2, [result.lower, min(result.upper, 2 * top)], _style.INK
        )
        if result.point is not None:
            _style.dot(ax, middle, result.point)
            seen = f" Seen: {display.number(result.point)}"
            _style.opaque_label(ax, middle, result.point, seen, "right")
    return ax


def growth_to_test(
    growth: GrowthPlan | None,
    test: Plan,
    *,
    goal_mtbf: float,
    derating: float,
    potential: float,
    test_time: float,
    wanted_chance: float,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The planning curve, and beside it the MTBFs that the operational test is likely to pass.

    `growth` is None when no curve leads to the goal.
    """
    needed, derated = test.mtbf_at(wanted_chance), goal_mtbf * (1 - derating)
    top = _style.ceiling(1.15 * max(goal_mtbf, min(potential, 2 * goal_mtbf), needed))
    end = _style.ceiling(test_time)
    left, right = 1.15 * end, 1.85 * end  # of the operational test's column
    middle = (left + right) / 2
    ax = _style.axes(ax, f"Development test ({unit})", f"True MTBF ({unit})", (0, right), (0, top))
    ax.set_xticks([0, end / 2, end])
    ax.spines["bottom"].set_bounds(0, end)
    ax.xaxis.label.set_x(end / 2 / right)
    _marks.horizontal_guide(ax, potential, "Potential", until=end)
    if growth:
        _planning_curve(ax, growth)
    else:
        _style.dot(ax, test_time, goal_mtbf, _style.BLUE)
    _style.label(ax, test_time, goal_mtbf, "Goal", "above right", _style.BLUE)

    ax.fill_between([left, right], 0, needed, color=_style.PALE_RED, linewidth=0)
    ax.fill_between([left, right], needed, top, color=_style.PALE_BLUE, linewidth=0)
    _style.label(ax, middle, top, "Operational test", "above")
    wanted = display.percent(wanted_chance)
    _style.label(ax, middle, top, f"Passes {wanted} or more", "below", _style.BLUE)
    _style.label(ax, middle, 0, f"Passes under {wanted}", "above", _style.RED)
    arrival = left + 0.05 * end
    ax.plot([test_time, arrival], [goal_mtbf, derated], color=_style.INK, linewidth=1)
    _style.dot(ax, arrival, derated)
    chance = display.percent(test.pass_probability(derated))
    _style.label(ax, arrival, derated, textwrap.fill(f"Derated goal passes {chance}", 14), "right")
    return ax
