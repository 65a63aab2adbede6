"""The planner: the lessons' panels on one page, with no code. `mtbfkit app` serves it."""

from ._planner import planner

__all__ = ["planner"]
