"""Checks on arguments. Each error names the argument, its value and the cure."""

import math
from collections.abc import Callable
from decimal import Decimal
from numbers import Real
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

# A float for a number, an array for an array. Typed loosely so that callers need no casts.
Numbers: TypeAlias = Any
Termination: TypeAlias = Literal["time", "failure"]

# Far beyond any real test, yet products and ratios of two such times cannot overflow.
_SMALLEST, _LARGEST = 1e-100, 1e100
_LARGEST_COUNT = 1e15


def numbers(name: str, value: object) -> Numbers:
    """Return a float or an array of floats, refusing text, booleans and anything else."""
    if type(value) is float:
        return value
    if isinstance(value, int | Real | Decimal) and not isinstance(value, bool):
        try:
            return float(value)
        except OverflowError:
            return math.inf
    if isinstance(value, str):
        raise TypeError(f"{name}={value!r} is text; write a number, without quotes or units")
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} has rows of unequal length; give a plain list") from None
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name}={value!r:.60} is not a number; give a number or a list of numbers")
    return array.astype(float) if array.ndim else float(array)


def _require(name: str, values: Numbers, holds: Numbers, complaint: Callable[[float], str]) -> None:
    if holds is True or np.all(holds):
        return
    if np.ndim(values):
        index = np.argwhere(~holds)[0]
        name, values = f"{name}{index.tolist()}", values[tuple(index)]
    raise ValueError(f"{name}={values:.15g} {complaint(float(values))}")


def positive(name: str, value: object, *, zero: bool = False) -> Numbers:
    def complaint(bad: float) -> str:
        if not math.isfinite(bad):
            return "is not a finite number; give the actual value"
        if bad > 0:
            return "is too extreme to compute with; use another unit of time"
        if zero:
            return "is negative; give zero or more"
        return "is not above zero; give a positive number"

    values = numbers(name, value)
    holds = (values >= _SMALLEST) & (values <= _LARGEST)
    _require(name, values, holds | (values == 0) if zero else holds, complaint)
    return values


def probability(name: str, value: object) -> Numbers:
    def complaint(bad: float) -> str:
        if 1 < bad < 100:
            return f"is not between 0 and 1; for {bad:g}% write {bad / 100:g}"
        if bad == 0 or bad == 1 or 0 < bad < _SMALLEST:
            return "asks for certainty, which no test gives; use a fraction between 0 and 1"
        return "is not between 0 and 1; write a fraction, such as 0.8 for 80%"

    values = numbers(name, value)
    _require(name, values, (values >= _SMALLEST) & (values < 1), complaint)
    return values


def count(name: str, value: object) -> Numbers:
    values = numbers(name, value)
    _require(
        name,
        values,
        (values >= 0) & (values <= _LARGEST_COUNT) & (np.floor(values) == values),
        lambda _: "is not a count; give a whole number: 0, 1, 2 and so on",
    )
    return values


def single(check: Callable[..., Numbers], name: str, value: object, **options: bool) -> float:
    """Apply a check where an array makes no sense."""
    checked = check(name, value, **options)
    if not isinstance(checked, float):
        raise TypeError(f"{name} has several values; give one number")
    return checked


def same_shape(**arrays: Numbers) -> None:
    shapes = {name: values.shape for name, values in arrays.items() if type(values) is not float}
    try:
        np.broadcast_shapes(*shapes.values())
    except ValueError:
        described = " and ".join(f"{name} has shape {shape}" for name, shape in shapes.items())
        raise ValueError(f"{described}; give lists of one length, or single numbers") from None


def is_time_terminated(termination: object) -> bool:
    if not isinstance(termination, str) or termination not in ("time", "failure"):
        raise ValueError(
            f"termination={termination!r} is not known; write 'time' for a test that stopped at "
            "a set time, or 'failure' for one that stopped at a failure"
        )
    return termination == "time"


def mtbf_pair(unacceptable_mtbf: object, desired_mtbf: object) -> tuple[float, float]:
    low = single(positive, "unacceptable_mtbf", unacceptable_mtbf)
    high = single(positive, "desired_mtbf", desired_mtbf)
    if high <= low:
        raise ValueError(
            f"desired_mtbf={high:.15g} is not above unacceptable_mtbf={low:.15g}, so no test can "
            "tell them apart; make the desired MTBF the larger of the two"
        )
    return low, high


def time_list(name: str, value: ArrayLike) -> Numbers:
    times = positive(name, value, zero=True)
    if np.ndim(times) != 1:
        raise TypeError(f"{name} is not a plain list of times; write it like [21.4, 58.0]")
    return times


def failure_history(name: str, value: ArrayLike, test_time: float) -> Numbers:
    """Return cumulative failure times that are in order and within the test."""
    times = time_list(name, value)
    # Sorting would hide the usual cause: times between failures, given by mistake.
    _require(
        name,
        times,
        np.diff(times, prepend=0.0) >= 0,
        lambda _: (
            "is earlier than the failure before it; sort cumulative times, or if these are "
            "times between failures add them up with numpy.cumsum"
        ),
    )
    _require(
        name,
        times,
        times <= test_time,
        lambda _: f"is after the end, test_time={test_time:.15g}; correct one or the other",
    )
    return times


def plain(values: Numbers) -> Numbers:
    """Return a Python number in place of a numpy scalar."""
    return values if np.ndim(values) else np.asarray(values).item()
