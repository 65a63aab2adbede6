"""The one calculation under every bound and plan.

Half a chi-square percentile on 2k degrees of freedom is a gamma percentile of shape k. The
gamma functions come from scipy.special, which imports far faster than scipy.stats.
"""

from collections.abc import Callable

import numpy as np
from scipy import special

from . import _checks, display
from ._checks import Numbers

# Searches refuse to go further; beyond this scipy's incomplete gamma function loses digits.
MOST_FAILURES = 1_000_000


def shape(failures: Numbers, termination: object, name: str = "failures") -> Numbers:
    """Half the degrees of freedom of a lower bound."""
    if _checks.is_time_terminated(termination):
        return failures + 1
    if np.any(failures == 0):
        raise ValueError(
            f"{name}=0 cannot be: a failure-terminated test ends at a failure; "
            "if it stopped at a set time, analyse it as time-terminated"
        )
    return failures


def factor(shape: Numbers, confidence: Numbers, *, two_sided: bool = False) -> Numbers:
    """Test time divided by the lower bound that it gives."""
    if not two_sided:
        return special.gammaincinv(shape, confidence)
    tail = (1 - confidence) / 2
    # 1 - tail drops the last digits of a tiny tail.
    return np.where(
        tail < 1e-3, special.gammainccinv(shape, tail), special.gammaincinv(shape, 1 - tail)
    )


def allowed_failures(
    mtbf: Numbers, test_time: Numbers, factor_of: Callable[[Numbers], Numbers], termination: object
) -> Numbers:
    """The most failures whose lower bound still reaches `mtbf`, by bisection."""

    def demonstrates(shape: Numbers) -> Numbers:
        multiple = factor_of(shape)
        # Both forms, so that a required time and a lower bound each come back to their count.
        return np.asarray((mtbf * multiple <= test_time) | (test_time / multiple >= mtbf))

    extra = int(_checks.is_time_terminated(termination))
    long_enough = demonstrates(1.0)
    if not long_enough.all():
        asked, given, shortest = (
            np.broadcast_to(values, long_enough.shape)[~long_enough][0]
            for values in (mtbf, test_time, mtbf * factor_of(1.0))
        )
        raise ValueError(
            f"test_time={given:.15g} is too short to demonstrate mtbf={asked:.15g} at this "
            f"confidence even with {display.counted(1 - extra)}; "
            f"the shortest test that can is {display.up(shortest)}"
        )
    low = np.ones(long_enough.shape)
    high = low * (MOST_FAILURES + extra + 1)
    if demonstrates(high).any():
        raise ValueError(
            f"test_time is so long that more than {MOST_FAILURES:,} failures would be allowed, "
            "which is the limit; check that test_time and mtbf are in the same unit"
        )
    while np.any(high - low > 1):
        middle = (low + high) // 2
        holds = demonstrates(middle)
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return _checks.plain((low - extra).astype(int))


def time_until(failures: Numbers, limit: Numbers, mtbf: Numbers) -> Numbers:
    """The mean wait for so many failures, when the wait is cut off at `limit`."""
    expected = limit / mtbf
    cut_off = limit * special.gammaincc(failures, expected)
    return cut_off + failures * mtbf * special.gammainc(failures + 1, expected)


def chance(count: Numbers, expected: Numbers) -> Numbers:
    """The Poisson chance of exactly this many failures."""
    return np.exp(special.xlogy(count, expected) - expected - special.gammaln(count + 1))
