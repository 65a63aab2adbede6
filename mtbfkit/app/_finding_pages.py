"""The pages that give a finding: on a running test, on a test's totals, and on a log."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

import ipywidgets as widgets
from matplotlib.axes import Axes

from .. import panels, report
from ..display import Table
from ..finding import Finding, assess, assumptions_table
from ..logs import read_log, time_unit
from ..panels import Answer, Choice, Control, Count, Number, NumberList, Panel, Prompt
from ._agreed import AgreedPlan
from ._appendix import AppendixBar, download_link
from ._page import Host, Page, table_view
from ._reading import LogReader, named_file

_HOW_TO_AGREE = "set it up under “Plan a test”, and press “Follow this test”."
_Arguments = Callable[..., dict[str, Any]]


def _figures(finding: Finding) -> Table | None:
    """None where there are no bounds, or they are the wrong ones to quote."""
    if finding.growth:
        return None
    rows = [
        [name, figure]
        for name, figure in report.estimate_rows(finding).items()
        if "two-sided" not in name and not figure.startswith("None")
    ]
    return Table(["MTBF", ""], rows) if rows else None


def _what_to_show() -> dict[str, Control]:
    mission = "Optional: adds the chance of a mission with no failure."
    return {
        "requirement": panels.requirement(None),
        "confidence": panels.confidence(),
        "mission_time": Number(
            "Mission length ({unit})", None, 1, 100, 1, meaning=mission, optional=True
        ),
    }


def _finding_page(
    host: Host,
    controls: Mapping[str, Control],
    evidence: _Arguments,
    for_appendix: _Arguments,
    *,
    needs_plan: bool = False,
    unused: Callable[[], Collection[str]] = tuple,
    reader: LogReader | None = None,
) -> Page:
    """Both functions take the unit and the values of `controls`, and give the test's result:
    `evidence` as arguments for `assess`, and `for_appendix` for `write_results`.

    `unused` names those of `controls` that do not apply just now.
    """
    choice = Choice("Test plan", {"none": "", "the agreed plan": "agreed"}, "")
    plan_view = widgets.HTML().add_class("mtbf-plan")
    choice.box.children += (plan_view,)
    what_to_show = _what_to_show()

    def hidden(_controls: object) -> list[str]:
        # A plan says when to stop, so there is no other reason to give.
        return [*unused(), "stopped_on_results"] if choice.read() else [*unused()]

    def plan_in_use() -> AgreedPlan | None:
        return host.agreed if choice.read() else None

    def arguments(result: _Arguments, unit: str) -> dict[str, Any]:
        values, agreed = panel.values, plan_in_use()
        return {
            **result(unit, **{name: values[name] for name in controls if name in values}),
            **{name: values[name] for name in what_to_show},
            "plan": agreed.plan if agreed else None,
        }

    def draw(ax: Axes, unit: str, **values: Any) -> Answer:
        if (needs_plan or values["plan"]) and not host.agreed:
            raise Prompt(f"This needs the test's plan: {_HOW_TO_AGREE}")
        if needs_plan and not values["plan"]:
            raise Prompt("Choose the agreed plan under “Test plan”.")
        settings = arguments(evidence, unit)
        if values["requirement"] is None:
            raise Prompt("Type the required MTBF to see the verdict.")
        return panels.finding_answer(assess(**settings, unit=unit), ax, brief=False)

    def show_plan() -> None:
        if agreed := plan_in_use():
            plan_view.value = agreed.as_html(panel.unit)
        elif host.agreed:
            plan_view.value = "The agreed plan is set aside. If this test ran to it, choose it."
        else:
            plan_view.value = f"If the test has a plan, {_HOW_TO_AGREE}"

    def write(**options: Any) -> None:
        if agreed := plan_in_use():
            options |= agreed.goal._asdict()
        report.write_results(**arguments(for_appendix, options["unit"]), **options)

    panel = Panel(draw, {"plan": choice, **controls, **what_to_show}, unused=hidden)
    panel.watch(show_plan)
    verdict, chart = panel.outputs.children
    assumptions = table_view(panel, lambda: assumptions_table(panel.result), "mtbf-assumptions")
    figures = table_view(panel, lambda: _figures(panel.result), "mtbf-figures")
    panel.outputs.children = verdict, assumptions, chart, figures
    return Page(panel, AppendixBar(panel, "results", write), reader)


def _time_run(label: str) -> Number:
    meaning = "Operating time, added over all units."
    return Number(f"{label} ({{unit}})", None, 10, 3000, 10, meaning=meaning)


def _why_it_stopped() -> Choice:
    reasons = {"not because of its results": False, "because it looked good": True}
    return Choice("We stopped", reasons, False)


def running_test(host: Host) -> Page:
    def as_file(unit: str, test_time: float, failure_times: list[float]) -> dict[str, Any]:
        panels.check_typed_times(failure_times, test_time)
        rows = ["Cumulative time,Event", *(f"{time!r},failure" for time in failure_times)]
        content = "\n".join([*rows, f"{test_time!r},end"]).encode()
        return {"log": named_file("typed-times.csv", content), "decimal": "."}

    def evidence(unit: str, **typed: Any) -> dict[str, Any]:
        return {"log": read_log(as_file(unit, **typed)["log"], decimal=".")}

    def offer_file() -> None:
        """The appendix's command for repeating the analysis needs this file."""
        saving.value = ""
        if not page.panel.problem:
            file = as_file("", **{name: each.read() for name, each in controls.items()})["log"]
            saving.value = download_link(file.name, file.getvalue(), "Save these times as a log")

    controls = {
        "test_time": _time_run("Test time so far"),
        "failure_times": NumberList(
            "Test time at each failure ({unit})",
            "",
            meaning="Chargeable failures only. Leave empty if there are none.",
            optional=True,
        ),
    }
    saving = widgets.HTML()
    page = _finding_page(host, controls, evidence, as_file, needs_plan=True)
    page.panel.inputs.children += (saving,)
    page.panel.watch(offer_file)
    return page


def totals(host: Host) -> Page:
    def as_typed(unit: str, **typed: Any) -> dict[str, Any]:
        return {"log": None, **typed}

    controls = {
        "test_time": _time_run("Test time"),
        "failures": Count("Failures", None, 0, 80, meaning="Those scored as chargeable."),
        "termination": panels.termination(),
        "stopped_on_results": _why_it_stopped(),
    }
    return _finding_page(host, controls, as_typed, as_typed)


def log(host: Host) -> Page:
    def evidence(unit: str, order: str = "", **stop: bool) -> dict[str, Any]:
        if reader.log is None:
            raise Prompt("The verdict will appear here once a log has been read.")
        if reader.log.open_questions:
            raise Prompt("The verdict will appear here once the log's questions are answered.")
        if (own := reader.log.time_unit) not in (None, time_unit(unit) or unit):
            raise ValueError(
                f"The log is in {own}, and this page is in {unit}. "
                f"Type “{own}” in the Unit box at the top, and check the requirement."
            )
        return {"log": reader.log, "order": order or None, **stop}

    def as_file(unit: str, order: str = "", **stop: bool) -> dict[str, Any]:
        return {"log": reader.file(), **reader.arguments, "order": order or None, **stop}

    def unused() -> list[str]:
        return [] if reader.log and len(reader.log.units) > 1 else ["order"]

    def log_changed() -> None:
        # How the last file's units ran says nothing of the next file's.
        page.panel.set(order=order.read() if reader.has_file else "")

    reader = LogReader()
    orders = {"not stated": "", "side by side": "side-by-side", "in turn": "in-turn"}
    order = Choice("The units ran", orders, "")
    controls = {"order": order, "stopped_on_results": _why_it_stopped()}
    page = _finding_page(host, controls, evidence, as_file, unused=unused, reader=reader)
    reader.watch(log_changed)
    page.add_class("mtbf-log-page")
    return page
