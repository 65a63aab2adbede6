"""Timing two things side by side."""

from collections.abc import Callable
from statistics import median
from time import perf_counter


def side_by_side(
    ours: Callable[[], object], theirs: Callable[[], object], rounds: int
) -> tuple[float, float]:
    """Median seconds for each. They take turns, so that a busy machine slows both alike."""
    times: tuple[list[float], list[float]] = [], []
    for _ in range(rounds + 1):
        for work, taken in zip((ours, theirs), times, strict=True):
            start = perf_counter()
            work()
            taken.append(perf_counter() - start)
    return median(times[0][1:]), median(times[1][1:])  # the first round only warms up


def report(work: str, ours: float, theirs: float, target: float | None = None) -> None:
    ratio = theirs / ours
    verdict = f"target {target:g}, {'met' if ratio >= target else 'MISSED'}" if target else ""
    print(f"{work:<46}{1e3 * ours:>10.4g} ms{1e3 * theirs:>10.4g} ms{ratio:>9.1f} times  {verdict}")
