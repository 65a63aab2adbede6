"""From the options that describe a plan to the plan itself, for both appendices that have one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from .. import FixedPlan, Plan, SequentialPlan, design_sequential
from .._checks import mtbf_pair
from .._goal import Goal
from ..display import Table, counted, given, up


@dataclass(frozen=True)
class PlanOptions:
    """What describes a plan, apart from a fixed plan's length, which each appendix names."""

    unacceptable_mtbf: float | None
    desired_mtbf: float | None
    consumer_risk: float | None
    producer_risk: float | None
    sequential: bool
    max_time: float | None
    allowed_failures: int | None
    accept_times: Sequence[float] | None
    reject_times: Sequence[float] | None

    @classmethod
    def among(cls, values: Mapping[str, Any]) -> "PlanOptions":
        return cls(**{each.name: values[each.name] for each in fields(cls)})

    def goal(self) -> Goal | None:
        """The MTBFs and risks to design for, if they are given."""
        if self.max_time is not None and not self.sequential:
            raise ValueError(
                "max_time= limits a sequential plan; add sequential=True, or leave it out"
            )
        asked = (self.unacceptable_mtbf, self.desired_mtbf, self.consumer_risk, self.producer_risk)
        _all_or_none("a designed plan", dict(zip(Goal._fields, asked, strict=True)))
        if self.consumer_risk is None or self.producer_risk is None:
            return None
        mtbfs = mtbf_pair(self.unacceptable_mtbf, self.desired_mtbf)
        return Goal(*mtbfs, self.consumer_risk, self.producer_risk)

    def sequential_plan(self, goal: Goal) -> SequentialPlan | None:
        if not self.sequential:
            return None
        return design_sequential(**goal._asdict(), max_time=self.max_time)

    def typed_plan(self, length_name: str, length: float | None) -> Plan | None:
        """The fixed plan of this length, or the sequential table, if either was typed in."""
        allowed, accept, reject = self.allowed_failures, self.accept_times, self.reject_times
        _all_or_none("a fixed plan", {length_name: length, "allowed_failures": allowed})
        _all_or_none("a sequential table", {"accept_times": accept, "reject_times": reject})
        if length is not None and accept is not None:
            raise ValueError(
                "two plans are given; keep either the fixed plan or the sequential table"
            )
        if length is not None and allowed is not None:
            return FixedPlan(length, allowed)
        if accept is not None and reject is not None:
            return SequentialPlan(accept, reject)
        return None


def _all_or_none(what: str, values: Mapping[str, object]) -> None:
    names = [f"{name}=" for name in values]
    missing = [f"{name}=" for name in values if values[name] is None]
    if 0 < len(missing) < len(names):
        listed = f"{', '.join(names[:-1])} and {names[-1]}"
        needs = f"both {listed}" if len(names) == 2 else listed
        raise ValueError(f"{what} needs {needs}; add {' and '.join(missing)}")


def in_words(plan: Plan, unit: str) -> str:
    length = given(plan.max_time)
    time = f"{length if len(length) < 13 else up(plan.max_time)} {unit}"  # typed, or computed
    if not isinstance(plan, FixedPlan):
        return f"a sequential test of at most {time}"
    if not plan.allowed_failures:
        return f"{time} with no failures"
    return f"{time} with at most {counted(plan.allowed_failures)}"


def decision_table(plan: Plan, unit: str) -> Table:
    if isinstance(plan, SequentialPlan):
        return plan.table()
    assert isinstance(plan, FixedPlan)
    accept = f"On completing {in_words(plan, unit)}"
    reject = f"At failure number {plan.allowed_failures + 1:,}, if it comes within that time"
    return Table(["Decision", "When"], [["Accept", accept], ["Reject", reject]])
