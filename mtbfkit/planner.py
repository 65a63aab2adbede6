"""A drop-in for the `reliability` package's test planner."""

from typing import Any

from . import _checks, _poisson, bounds, display
from ._checks import Numbers, Termination


class reliability_test_planner:
    """Solve for whichever of the first four arguments is left out.

    `MTBF` is a lower confidence bound and `CI` a confidence level, from 0.5 up to 1. The names,
    their order, the attributes and the printed summary are those of the `reliability` package.

    >>> reliability_test_planner(MTBF=500, CI=0.8, test_duration=10_000,
    ...                          print_results=False).number_of_failures
    15
    """

    def __init__(
        self,
        MTBF: float | None = None,
        number_of_failures: int | None = None,
        CI: float | None = None,
        test_duration: float | None = None,
        one_sided: bool = True,
        time_terminated: bool = True,
        print_results: bool = True,
    ) -> None:
        _check_switches(
            one_sided=one_sided, time_terminated=time_terminated, print_results=print_results
        )
        self.MTBF: Any = MTBF
        self.number_of_failures: Any = number_of_failures
        self.CI: Any = CI
        self.test_duration: Any = test_duration
        self._unknown = _only_unknown(vars(self))
        self._sides = 1 if one_sided else 2
        self._termination: Termination = "time" if time_terminated else "failure"
        setattr(self, self._unknown, _checks.plain(self._solve()))
        if print_results:
            print(self._summary())

    def _solve(self) -> Numbers:
        mtbf, time, level, shape = None, None, None, None
        if self.MTBF is not None:
            mtbf = _checks.positive("MTBF", self.MTBF)
        if self.test_duration is not None:
            time = _checks.positive("test_duration", self.test_duration)
        if self.CI is not None:
            level = _checks.single(_checks.probability, "CI", self.CI)
            if level < 0.5:
                raise ValueError(f"CI={level:g} is below 0.5; give the confidence, not the risk")
        if self.number_of_failures is not None:
            count = _checks.single(_checks.count, "number_of_failures", self.number_of_failures)
            shape = _poisson.shape(count, self._termination, "number_of_failures")

        def factor(shape: Numbers) -> Numbers:
            return _poisson.factor(shape, level, two_sided=self._sides == 2)

        if mtbf is None:
            return time / factor(shape)
        if time is None:
            return mtbf * factor(shape)
        if level is None:
            return self._confidence()
        try:
            return _poisson.allowed_failures(mtbf, time, factor, self._termination)
        except ValueError as error:
            in_our_names = str(error).replace("test_time", "test_duration").replace("mtbf", "MTBF")
            raise ValueError(in_our_names) from None

    def _confidence(self) -> float:
        mtbf = _checks.single(_checks.positive, "MTBF", self.MTBF)
        time = _checks.single(_checks.positive, "test_duration", self.test_duration)
        one_sided: float = bounds.demonstrated_confidence(
            mtbf, time, self.number_of_failures, termination=self._termination
        )
        if self._sides == 1:
            return one_sided
        if one_sided < 0.5:
            raise ValueError(
                f"MTBF={mtbf:.15g} is too high to be the lower limit of any two-sided interval "
                f"from this test (its one-sided confidence is {display.percent(one_sided)}); "
                "lower the MTBF, test for longer, or ask for a one-sided bound"
            )
        return 1 - 2 * (1 - one_sided)

    def _summary(self) -> str:
        lines = [
            f"\nReliability Test Planner results for {self._termination}-terminated test:",
            f"Solving for {self._unknown}",
            f"Test duration: {self.test_duration}",
            f"MTBF (lower confidence bound): {self.MTBF}",
            f"Number of failures: {self.number_of_failures}",
            f"Confidence interval ({self._sides} sided): {self.CI}",
        ]
        if self.CI < 0.5:
            lines.append(
                "WARNING: The calculated CI is less than 0.5. "
                "This test is too short, or had too many failures, to demonstrate that MTBF."
            )
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<reliability_test_planner: {self._unknown}={getattr(self, self._unknown)}>"


def _check_switches(**switches: object) -> None:
    for name, value in switches.items():
        if value not in (True, False):
            raise ValueError(f"{name}={value!r} is not a yes or no; write True or False")


def _only_unknown(quantities: dict[str, object]) -> str:
    missing = [name for name, value in quantities.items() if value is None]
    if len(missing) != 1:
        problem = f"{' and '.join(missing)} are missing" if missing else "nothing is left to solve"
        raise ValueError(f"{problem}; give exactly three of {', '.join(quantities)}")
    return missing[0]
