"""Charts of bounds as shares of the estimate, of test lengths, and of the table's factors."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import _checks, display
from ..bounds import interval, lower_bound, required_time
from . import _style


def _failure_axis(ax: Axes | None, ylabel: str, most: float, ylim: tuple[float, float]) -> Axes:
    ax = _style.axes(ax, "Failures observed", ylabel, (1, most), ylim, log="x")
    steps = (1,) if most > 1000 else (1, 2, 5)
    ticks = [step * 10**power for power in range(7) for step in steps]
    ax.set_xticks([tick for tick in ticks if tick <= most])
    return ax


def _read_off(
    ax: Axes, x: float, y: float, text: str, where: str, colour: str = _style.INK
) -> None:
    """Guide lines from both axes to a point on a curve."""
    left, bottom = ax.get_xlim()[0], ax.get_ylim()[0]
    path = [left, x, x], [y, y, bottom]
    ax.plot(*path, color=_style.INK, linewidth=0.8, linestyle="--")
    _style.dot(ax, x, y, colour)
    _style.opaque_label(ax, x, y, text, where, colour)


def _colour_of(confidence: float, confidences: Sequence[float]) -> str:
    if confidence not in confidences:
        return _style.INK
    return str(_style.curve(list(confidences).index(confidence))["color"])


def interval_factors(
    failures: int,
    *,
    confidence: float,
    confidences: Sequence[float] = (0.8, 0.9, 0.95),
    ax: Axes | None = None,
) -> Axes:
    """Two-sided bounds as shares of the estimate (time-terminated), read at `failures`."""
    marked = interval(max(failures, 1), failures, confidence=confidence)
    if not failures:
        raise ValueError("failures=0 gives no estimate of the MTBF; give one failure or more")
    most = max(100, _style.ceiling(2 * failures))
    top = max(4.0, _style.ceiling(1.15 * marked.upper))
    ax = _failure_axis(ax, "Bound as a share of the estimate", most, (0, top))
    counts = np.unique(np.geomspace(1, most, 60).round().astype(int))
    for index, level in enumerate(confidences):
        style = _style.curve(index)
        results = [interval(count, count, confidence=level) for count in counts]
        upper = np.array([result.upper for result in results])
        ax.plot(counts, upper, counts, [result.lower for result in results], **style)
        height = (0.62 + 0.14 * index) * top
        x = float(np.interp(-height, -upper, counts))
        _style.opaque_label(ax, x, height, display.percent(level), "", style["color"])
    ax.plot([1, most], [1, 1], color=_style.GREY, linewidth=1)
    colour = _colour_of(confidence, confidences)
    _read_off(ax, failures, marked.upper, f"{marked.upper:.3f}", "below left", colour)
    _read_off(ax, failures, marked.lower, f"{marked.lower:.3f}", "above left", colour)
    return ax


def lower_bound_factors(
    readings: Sequence[tuple[int, float]],
    *,
    confidences: Sequence[float] = (0.8, 0.9, 0.95),
    ax: Axes | None = None,
) -> Axes:
    """The lower bound as a share of the estimate, read at each (failures, confidence).

    The test is time-terminated.
    """
    most = max(200, _style.ceiling(2 * max((failures for failures, _ in readings), default=1)))
    ax = _failure_axis(ax, "Lower bound as a share of the estimate", most, (0.1, 1.05))
    counts = np.unique(np.geomspace(1, most, 80).round())
    for index, level in enumerate(confidences):
        style, shares = _style.curve(index), lower_bound(counts, counts, confidence=level)
        ax.plot(counts, shares, **style)
        _style.opaque_label(ax, counts[1], shares[1], display.percent(level), "", style["color"])
    for failures, level in readings:
        share = lower_bound(failures, failures, confidence=level)
        side = "above left" if level == confidences[0] and failures > 5 else "below right"
        _read_off(ax, failures, share, f"{share:.3f}", side, _colour_of(level, confidences))
    return ax


def margin_curve(
    requirement: float,
    observed: float,
    failures: int,
    *,
    confidence: float,
    unit: str = "hours",
    ax: Axes | None = None,
) -> Axes:
    """The test time that each margin needs, marked at a test with this observed MTBF and count."""
    needed = _checks.single(_checks.positive, "requirement", requirement)
    seen = _checks.single(_checks.positive, "observed", observed)
    margin = 100 * (seen / needed - 1)
    time = seen * _checks.single(_checks.positive, "failures", failures)
    counts = np.unique(np.geomspace(1, max(5000, 2 * failures), 70).round())
    lengths = required_time(1, counts, confidence=confidence)
    top = 10 ** np.ceil(np.log10(max(time / needed, 1000)))
    limits = (0, _style.ceiling(max(100, 1.1 * margin))), (1, top)
    xlabel = "Margin: observed MTBF above the requirement (%)"
    ax = _style.axes(ax, xlabel, "Test length in MTBFs", *limits, log="y")
    ax.plot(100 * (lengths / counts - 1), lengths, **_style.curve(0))
    side = f"above {_style.inward(ax, margin)}"
    _read_off(ax, margin, time / needed, f"{display.up(time)} {unit}", side)
    return ax


def table_column(degrees_of_freedom: int, *, confidence: float, ax: Axes | None = None) -> Axes:
    """One lower-limit column of the factor table, read at one row."""
    factor = lower_bound(1, degrees_of_freedom / 2, confidence=confidence, termination="failure")
    most = max(40, _style.ceiling(degrees_of_freedom))
    rows = 2 * np.unique(np.linspace(1, most / 2, 100).round())
    factors = lower_bound(1, rows / 2, confidence=confidence, termination="failure")
    limits = (0, 1.05 * most), (0, _style.ceiling(1.1 * factors[0]))
    ax = _style.axes(ax, "Row of the table, d", "Lower-limit factor", *limits, whole="x")
    ax.plot(rows, factors, marker=".", **_style.curve(0))
    side = f"above {_style.inward(ax, degrees_of_freedom)}"
    _read_off(ax, degrees_of_freedom, factor, f"{factor:.4g}", side)
    return ax


def table_errors(
    errors: ArrayLike, rows: Sequence[int], columns: Sequence[str], *, ax: Axes | None = None
) -> Axes:
    """A map of a printed table's relative errors, with those over 1% written in."""
    percents = 100 * _checks.numbers("errors", errors)
    limits = (-0.5, len(columns) - 0.5), (len(rows) - 0.5, -0.5)
    new = ax is None
    ax = _style.axes(ax, "Column: limit and one-sided confidence", "Row, d", *limits)
    if new:
        ax.figure.set(figheight=5.2)
    image = ax.imshow(np.abs(percents), cmap="Oranges", vmin=0, vmax=5, aspect="auto")
    ax.figure.colorbar(image, ax=ax, label="Size of the printed factor's error (%)")
    ax.set_xticks(range(len(columns)), [name.replace(" ", "\n") for name in columns], size=8)
    ax.set_yticks(range(len(rows)), map(str, rows), size=8)
    ax.grid(False)
    for row, column in np.argwhere(np.abs(percents) > 1):
        error = percents[row, column]
        colour = "white" if abs(error) > 3 else _style.INK
        ax.text(column, row, f"{error:+.1f}", ha="center", va="center", size=8, color=colour)
    return ax
