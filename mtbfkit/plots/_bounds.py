"""Pictures of what a finished test shows."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from scipy import special

from .. import _checks, _poisson, display
from .._checks import Termination
from ..bounds import Interval, demonstrated_confidence, lower_bound, upper_bound
from . import _style


def confidence_curve(
    test_time: float,
    failures: int,
    *,
    confidence: float,
    termination: Termination = "time",
    requirement: float | None = None,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The confidence with which a test shows each MTBF, marked at its one-sided lower bound."""
    bound, far = lower_bound(
        test_time, failures, confidence=[confidence, 0.2], termination=termination
    )
    widest = _style.ceiling(1.25 * max(far, bound, requirement or 0))
    xlabel = f"Lower bound on the MTBF ({unit})"
    ax = _style.axes(ax, xlabel, "Confidence, one-sided (%)", (0, widest), (0, 112))
    mtbfs = np.union1d(np.linspace(0, widest, 201)[1:], bound)
    levels = demonstrated_confidence(mtbfs, test_time, failures, termination=termination)
    ax.plot(mtbfs, 100 * levels, **_style.curve(0))
    level = 100 * confidence
    ax.plot([0, bound, bound], [level, level, 0], color=_style.BLUE, linewidth=1, linestyle="--")
    _style.dot(ax, bound, level, _style.BLUE)
    text = f"{display.down(bound)} at {display.percent(confidence, 'exact')}"
    side = "right" if level > 90 else "above right"
    _style.opaque_label(ax, bound, level, text, side, _style.BLUE)
    if requirement is not None:
        _style.guide(ax, requirement, "Requirement", _style.inward(ax, requirement))
    return ax


def ruled_out(
    test_time: float,
    failures: int,
    *,
    confidence: float,
    two_sided: bool,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The MTBFs that a time-terminated test rules out, with each limit on its own curve."""
    count = int(_checks.single(_checks.count, "failures", failures))
    risk = 1 - _checks.single(_checks.probability, "confidence", confidence)
    tail = risk / 2 if two_sided else risk
    lower = lower_bound(test_time, count, confidence=1 - tail)
    # The same frame for one side and for two, so that the pictures can be compared.
    widest = _style.ceiling(1.2 * upper_bound(test_time, max(count, 1), confidence=1 - risk / 2))
    xlabel = f"If the true MTBF were this ({unit})"
    ax = _style.axes(ax, xlabel, "Chance of such a result (%)", (0, widest), (0, 115))
    mtbfs = np.linspace(0, widest, 201)[1:]
    fewer = special.pdtr(count, test_time / mtbfs)
    ends = [("fewer", fewer, lower, display.down(lower), 0.0, "left")]
    if two_sided and count:
        upper = upper_bound(test_time, count, confidence=1 - tail)
        more = special.pdtrc(count - 1, test_time / mtbfs)
        ends.append(("more", more, upper, display.up(upper), widest, "right"))
    level = 100 * tail
    ax.plot([0, widest], [level, level], color=_style.INK, linewidth=0.8)
    for index, (way, chances, limit, shown, edge, side) in enumerate(ends):
        style, middle = _style.curve(index), (edge + limit) / 2
        ax.fill_between([edge, limit], 0, 115, color=_style.GREY, alpha=0.15, linewidth=0)
        ax.plot(mtbfs, 100 * chances, **style)
        _style.dot(ax, limit, level, style["color"])
        _style.label(ax, limit, level, shown, f"above {side}", style["color"])
        _style.label(ax, middle, 55, "Ruled out", "")
        name = f"{display.counted(count)} or {way}"
        inward = "above left" if side == "left" else "above right"
        _style.label(ax, widest - edge, 101, name, inward, style["color"])
    _style.label(ax, widest, level, f"{display.percent(tail)} risk", "above left")
    return ax


def intervals(
    results: Sequence[Interval], true_mtbf: float, *, unit: str = "hours", ax: Axes | None = None
) -> Axes:
    """Many tests' intervals against the true MTBF. Those that miss it are thick, with a cross."""
    truth = _checks.single(_checks.positive, "true_mtbf", true_mtbf)
    top = _style.ceiling(4 * truth)
    ax = _style.axes(
        ax, "Test number", f"MTBF ({unit})", (0, len(results) + 1), (0, top), whole="x"
    )
    tests = np.arange(1, len(results) + 1)
    lower, upper = np.minimum([(each.lower, each.upper) for each in results], 2 * top).T
    missed = (lower > truth) | (upper < truth)
    ax.vlines(tests[~missed], lower[~missed], upper[~missed], color="#7FB8D8", linewidth=1.5)
    ax.vlines(tests[missed], lower[missed], upper[missed], color=_style.RED, linewidth=2.5)
    ax.plot(tests[missed], np.full(missed.sum(), 0.03 * top), "x", color=_style.RED)
    ax.plot([0, len(results) + 1], [truth, truth], color=_style.INK, linewidth=1.2)
    _style.label(ax, 0, top, "Black line: the true MTBF", "above right")
    _style.label(ax, len(results) + 1, top, f"× {missed.sum()} missed it", "above left", _style.RED)
    return ax


def sidedness(
    degrees_of_freedom: int, *, confidence: float, two_sided: bool, ax: Axes | None = None
) -> Axes:
    """One chi-square curve, with the risk shaded in its tails.

    Both limits come from one curve only if the test stopped at a failure. Otherwise `ruled_out`
    is the picture of a two-sided interval.
    """
    shape = _checks.single(_checks.positive, "degrees_of_freedom", degrees_of_freedom) / 2
    risk = 1 - _checks.single(_checks.probability, "confidence", confidence)
    tail = risk / 2 if two_sided else risk
    widest = _style.ceiling(2 * special.gammainccinv(shape, 0.002))
    values = np.linspace(0, widest, 801)
    density = _poisson.chance(shape - 1, values / 2) / 2
    top = 1.3 * density.max()
    xlabel = f"Chi-square on {2 * shape:.0f} degrees of freedom"
    ax = _style.axes(ax, xlabel, "Density", (0, widest), (0, top))
    ax.fill_between(values, density, color=_style.PALE_BLUE)
    ax.plot(values, density, **_style.curve(0))
    cuts = [(2 * special.gammainccinv(shape, tail), ":\nsets the lower limit", "right")]
    if two_sided:
        cuts.append((2 * special.gammaincinv(shape, tail), "", "left"))
    for cut, purpose, side in cuts:
        beyond = values >= cut if side == "right" else values <= cut
        ax.fill_between(values[beyond], density[beyond], color=_style.RED)
        _style.guide(ax, cut, f"{display.percent(tail)} risk{purpose}", side)
    _style.label(ax, 2 * shape - 1, 0.3 * top, display.percent(confidence), "")
    return ax
