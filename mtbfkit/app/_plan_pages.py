"""The pages that give a plan, which can be written up or followed."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
from matplotlib.axes import Axes

from .. import panels, report
from .._goal import Goal
from ..display import Table
from ..panels import Answer, Panel
from ..plans import budget_table
from ._agreed import AgreedPlan
from ._appendix import AppendixBar
from ._page import Host, Page, table_view


def plan_shown(panel: Panel) -> AgreedPlan | None:
    """The plan on one of these pages, or None while its boxes need mending."""
    if panel.problem:
        return None
    return AgreedPlan(panel.result, Goal(*(panel.values[name] for name in Goal._fields)))


def _plan_page(
    host: Host,
    panel: Panel,
    *,
    table: Callable[[], Table | None] = lambda: None,
    for_appendix: Callable[[], dict[str, Any]] = dict,
) -> Page:
    """`for_appendix` gives the arguments of `write_plan` that the panel's boxes do not."""

    def write(**options: Any) -> None:
        report.write_plan(**(panel.values | for_appendix()), **options)

    def follow(_button: object) -> None:
        if plan := plan_shown(panel):
            host.follow(plan)

    def label_button() -> None:
        replaces = host.agreed not in (None, plan_shown(panel))
        button.description = "Follow this test instead" if replaces else "Follow this test"
        button.disabled = panel.problem

    button = widgets.Button(tooltip="Fix this plan for the pages that follow and report a test")
    button.on_click(follow)
    panel.watch(label_button)
    panel.outputs.children += (table_view(panel, table, "mtbf-rules"),)
    return Page(panel, AppendixBar(panel, "plan", write, button))


def design(host: Host) -> Page:
    panel = panels.design()
    return _plan_page(
        host,
        panel,
        table=lambda: panel.result.table() if panel.values["sequential"] else None,
        for_appendix=lambda: {"sequential_first": panel.values["sequential"]},
    )


def budget(host: Host) -> Page:
    def table() -> Table:
        names = "test_time", "unacceptable_mtbf", "desired_mtbf"
        return budget_table(*(panel.values[name] for name in names))

    # It shares its test time with the page that judges a plan, so they must open alike.
    panel = panels.budget().set(test_time=300)
    return _plan_page(
        host,
        panel,
        table=table,
        for_appendix=lambda: {"allowed_failures": panel.result.allowed_failures},
    )


def judge_fixed(host: Host) -> Page:
    return _plan_page(host, panels.judge())


def judge_sequential(host: Host) -> Page:
    def draw(
        ax: Axes, unit: str, accept_times: list[float], reject_times: list[float], **goal: float
    ) -> Answer:
        plan = panels.typed_table(accept_times, reject_times)
        return panels.judgement(plan, Goal(**goal), ax, unit)

    panel = Panel(draw, panels.table_columns() | panels.requirement_pair())
    return _plan_page(host, panel, table=lambda: panel.result.table())
