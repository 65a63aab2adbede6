"""The documents. The `report` extra is imported only once one is really written."""

import os
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from .. import FixedPlan, Plan, SequentialPlan
from .._goal import Goal
from ..course import notebooks_folder
from . import _notebook
from ._arguments import PageSetup, page_settings
from ._extras import require_extra
from ._options import options_for
from ._output import Destination, as_path, checked_output, file_path, save, save_numbered
from ._pieces import Pieces
from ._plans import PlanOptions
from ._publish import collecting
from ._render import render

if TYPE_CHECKING:
    from ._appendix import Appendix

_File = str | os.PathLike[str]
_Progress = Callable[[str], object] | None

_FORMATS = (".html", ".docx", ".pdf", ".ipynb")
_BOOK_TITLE = "Planning and analysing MTBF tests"


@dataclass(frozen=True)
class _TitleLines:
    """The title, and the lines under it."""

    title: str | None
    system: str | None
    test_dates: str | None
    report_number: str | None
    scoring_authority: str | None


def write_results(
    log: _File | BinaryIO | None,
    output: _File,
    *,
    requirement: float,
    confidence: float,
    test_time: float | None = None,
    failures: int | None = None,
    mission_time: float | None = None,
    termination: str | None = None,
    strict: bool = False,
    order: str | None = None,
    stopped_on_results: bool = False,
    plan: Plan | None = None,
    planned_time: float | None = None,
    allowed_failures: int | None = None,
    accept_times: Sequence[float] | None = None,
    reject_times: Sequence[float] | None = None,
    unacceptable_mtbf: float | None = None,
    desired_mtbf: float | None = None,
    consumer_risk: float | None = None,
    producer_risk: float | None = None,
    sequential: bool = False,
    max_time: float | None = None,
    title: str | None = None,
    system: str | None = None,
    test_dates: str | None = None,
    report_number: str | None = None,
    scoring_authority: str | None = None,
    unit: str | None = None,
    paper: str = "a4",
    marking: str | None = None,
    signatures: bool = False,
    progress: _Progress = None,
    force: bool = False,
    keep_both: bool = False,
    **read_log_arguments: Any,
) -> Path:
    """Write the appendix for a test's results, in the format that `output` ends in.

    `log` is a path or a file open for bytes, read with any of `read_log`'s arguments. For a
    result with no log, give None, with `test_time`, `failures` and, if need be, `termination`.

    The plan that was run is `plan`, or is described as for `write_plan`, except that a fixed
    plan's length is `planned_time`.
    """
    require_extra("report")
    from ._results_appendix import ResultsAppendix

    described = PlanOptions(
        unacceptable_mtbf=unacceptable_mtbf,
        desired_mtbf=desired_mtbf,
        consumer_risk=consumer_risk,
        producer_risk=producer_risk,
        sequential=sequential,
        max_time=max_time,
        allowed_failures=allowed_failures,
        accept_times=accept_times,
        reject_times=reject_times,
    )
    if plan is not None:
        planned_time, described = _plan_as_options(plan, planned_time, described)
    parameters = {
        "log_file": log,
        "log_options": read_log_arguments,
        "requirement": requirement,
        "confidence": confidence,
        "test_time": test_time,
        "failures": failures,
        "mission_time": mission_time,
        "termination": termination,
        "strict": strict,
        "order": order,
        "stopped_on_results": stopped_on_results,
        "planned_time": planned_time,
        "unit": unit,
        **vars(described),
        **vars(_TitleLines(title, system, test_dates, report_number, scoring_authority)),
        **vars(PageSetup(paper, marking, signatures)),
    }
    return _write_appendix(
        ResultsAppendix, parameters, Destination(output, force, keep_both), progress
    )


def write_plan(
    output: _File,
    *,
    unacceptable_mtbf: float,
    desired_mtbf: float,
    consumer_risk: float,
    producer_risk: float,
    sequential: bool = False,
    max_time: float | None = None,
    sequential_first: bool = False,
    test_time: float | None = None,
    allowed_failures: int | None = None,
    accept_times: Sequence[float] | None = None,
    reject_times: Sequence[float] | None = None,
    title: str | None = None,
    system: str | None = None,
    test_dates: str | None = None,
    report_number: str | None = None,
    scoring_authority: str | None = None,
    unit: str = "hours",
    paper: str = "a4",
    marking: str | None = None,
    signatures: bool = False,
    progress: _Progress = None,
    force: bool = False,
    keep_both: bool = False,
) -> Path:
    """Write the appendix for a test plan, in the format that `output` ends in.

    The plan is the shortest that holds both risks. To judge a proposed plan instead, give
    `test_time` and `allowed_failures`, or a sequential table's `accept_times` and `reject_times`.
    `sequential` adds a designed sequential plan that ends by `max_time`, and `sequential_first`
    leads with it.
    """
    require_extra("report")
    from ._plan_appendix import PlanAppendix

    described = PlanOptions(
        unacceptable_mtbf=unacceptable_mtbf,
        desired_mtbf=desired_mtbf,
        consumer_risk=consumer_risk,
        producer_risk=producer_risk,
        sequential=sequential,
        max_time=max_time,
        allowed_failures=allowed_failures,
        accept_times=accept_times,
        reject_times=reject_times,
    )
    parameters = {
        "sequential_first": sequential_first,
        "test_time": test_time,
        "unit": unit,
        **vars(described),
        **vars(_TitleLines(title, system, test_dates, report_number, scoring_authority)),
        **vars(PageSetup(paper, marking, signatures)),
    }
    return _write_appendix(
        PlanAppendix, parameters, Destination(output, force, keep_both), progress
    )


def write_growth(
    log: _File | BinaryIO,
    output: _File,
    *,
    confidence: float,
    requirement: float | None = None,
    termination: str | None = None,
    strict: bool = False,
    title: str | None = None,
    system: str | None = None,
    test_dates: str | None = None,
    report_number: str | None = None,
    scoring_authority: str | None = None,
    unit: str | None = None,
    paper: str = "a4",
    marking: str | None = None,
    signatures: bool = False,
    progress: _Progress = None,
    force: bool = False,
    keep_both: bool = False,
    **read_log_arguments: Any,
) -> Path:
    """Write the appendix for a test during which the MTBF changed.

    `log` is as for `write_results`, and holds failure times or counts by interval.
    """
    require_extra("report")
    from ._growth_appendix import GrowthAppendix

    parameters = {
        "log_file": log,
        "log_options": read_log_arguments,
        "confidence": confidence,
        "requirement": requirement,
        "termination": termination,
        "strict": strict,
        "unit": unit,
        **vars(_TitleLines(title, system, test_dates, report_number, scoring_authority)),
        **vars(PageSetup(paper, marking, signatures)),
    }
    return _write_appendix(
        GrowthAppendix, parameters, Destination(output, force, keep_both), progress
    )


def write_notebook(
    notebook: _File,
    output: _File,
    *,
    paper: str | None = None,
    marking: str | None = None,
    signatures: bool = False,
    progress: _Progress = None,
    force: bool = False,
) -> Path:
    """Run a notebook afresh in its own folder, and write it in the format that `output` ends in.

    This runs the notebook's code, so give it only a notebook that you trust. The paper, marking
    and signatures are the notebook's own, unless they are given here.
    """
    require_extra("report")
    from . import _kernel

    source = as_path("notebook", notebook)
    path = checked_output(output, _FORMATS, [source], may_exist=force)
    options = page_settings({"paper": paper, "marking": marking, "signatures": signatures})
    if options and path.suffix.lower() == ".ipynb":
        raise ValueError(f"{min(options)}= is for a document; in a notebook, set it as a parameter")
    content, tell = _notebook.read(source), progress or _say_nothing
    _kernel.run(content, source, options, tell)
    return save(path, _document(content, path, options, tell), force=force)


def write_handout(
    output: _File,
    *,
    solutions: bool = False,
    paper: str = "a4",
    marking: str | None = None,
    force: bool = False,
) -> Path:
    """Write the lessons and the reference, with their saved outputs, as one .pdf or .html book."""
    require_extra("report")
    folder = notebooks_folder()
    lessons = sorted(folder.glob("[0-9][0-9]-*.ipynb"))
    lessons.sort(key=lambda lesson: lesson.stem.endswith("final-check"))  # later lessons precede it
    path = checked_output(output, (".pdf", ".html"), lessons, may_exist=force)
    page = PageSetup(**page_settings({"paper": paper, "marking": marking}))
    if not lessons:
        raise FileNotFoundError(f'"{folder}" holds no lessons; install mtbfkit again')
    pieces = Pieces()
    for lesson in [*lessons, *folder.glob("reference.ipynb")]:
        pieces.add_lesson(lesson.name, _notebook.read(lesson)["cells"], solutions=solutions)
    title = f"{_BOOK_TITLE}, with solutions" if solutions else _BOOK_TITLE
    return save(path, render(pieces, path.suffix.lower(), page, book_title=title), force=force)


def _plan_as_options(
    plan: Plan, planned_time: float | None, described: PlanOptions
) -> tuple[float | None, PlanOptions]:
    """The `planned_time` and other options for a plan, so that a command can repeat it."""
    others = {"planned_time": planned_time, **vars(described)}
    for name, value in others.items():
        if name not in Goal._fields and value is not None and value is not False:
            raise ValueError(f"plan= and {name}= both say which plan was run; keep one")
    if isinstance(plan, FixedPlan):
        return plan.test_time, replace(described, allowed_failures=plan.allowed_failures)
    if isinstance(plan, SequentialPlan):
        accept, reject = plan.accept_times, plan.reject_times
        return None, replace(described, accept_times=accept, reject_times=reject)
    raise TypeError(f"plan={plan!r:.60} is not a plan; give a FixedPlan or a SequentialPlan")


def _say_nothing(_step: str) -> None:
    pass


def _write_appendix(
    appendix_type: "type[Appendix]",
    parameters: Mapping[str, object],
    destination: Destination,
    progress: _Progress,
) -> Path:
    """Fill in the appendix's notebook in this process. Starting a kernel would treble the time."""
    from matplotlib import style

    command, log = appendix_type._COMMAND, parameters.get("log_file")
    for option in options_for(command):
        assert option.name in parameters, f"write_{command} does not pass on {option.name}="
    template = notebooks_folder() / f"appendix-test-{command}.ipynb"
    inputs = filter(None, [template, file_path(log)])
    may_exist = destination.force or destination.keep_both
    path = checked_output(destination.output, _FORMATS, inputs, may_exist=may_exist)
    tell = progress or _say_nothing

    tell("Working out the figures" if log is None else "Reading the log")
    with collecting():
        appendix = appendix_type(parameters)
    notebook = _notebook.read_template(template)
    log_file = None if log is None else _route(log, path)
    _notebook.set_parameters(notebook, command, appendix.parameters | {"log_file": log_file})
    with style.context("default"):  # the caller's settings must not alter a report
        _notebook.fill_sections(notebook, appendix, tell)
    content = _document(notebook, path, {}, tell)
    if destination.keep_both:
        return save_numbered(path, content)
    return save(path, content, force=destination.force)


def _route(log: object, output: Path) -> str:
    """How a notebook written to `output` finds the log again."""
    source = file_path(log) or Path("log")
    if isinstance(log, str | os.PathLike):
        with suppress(ValueError):  # on Windows, no relative path leads to another drive
            folder = os.path.relpath(source.parent.resolve(), output.parent.resolve())
            return Path(folder, source.name).as_posix()
    return source.name


def _document(
    notebook: Any, path: Path, options: Mapping[str, Any], tell: Callable[[str], object]
) -> bytes:
    suffix = path.suffix.lower()
    tell(f"Making the {suffix} file")
    if suffix == ".ipynb":
        return _notebook.as_bytes(notebook)
    pieces = Pieces()
    pieces.add_cells(notebook["cells"])
    return render(pieces, suffix, PageSetup(**page_settings({**pieces.page, **options})))
