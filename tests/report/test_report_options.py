"""The table of options agrees with everything that it feeds, and with every release."""

import io
import shlex
from inspect import Parameter, signature
from pathlib import Path

import pytest

from mtbfkit import LogQuestion, read_log, report
from mtbfkit._goal import Goal
from mtbfkit.cli import main
from mtbfkit.course import notebooks_folder
from mtbfkit.logs import SAMPLE
from mtbfkit.report import _notebook, _options, flag, groups_for, options_for
from mtbfkit.report._flags import answers_as_options, as_options
from mtbfkit.report._options import READING, UNDER_THE_TITLE, Group, Option

WRITERS = {
    "results": report.write_results,
    "plan": report.write_plan,
    "growth": report.write_growth,
    "notebook": report.write_notebook,
    "handout": report.write_handout,
}
NOT_OPTIONS = {"plan", "progress", "force", "keep_both"}
MANUAL = Path(__file__).parents[2] / "docs" / "appendices.md"


def keywords(function):
    parameters = signature(function).parameters.values()
    return {each.name for each in parameters if each.kind == Parameter.KEYWORD_ONLY}


@pytest.mark.parametrize("command", WRITERS)
def test_a_writer_names_just_the_options_in_the_table(command):
    listed = {option.name for option in options_for(command)}
    assert keywords(WRITERS[command]) - NOT_OPTIONS == listed, (
        "report/_options.py and the signature in report/_write.py must name the same options"
    )


def test_every_way_of_reading_a_log_is_in_the_table():
    listed = {option.name for option in READING.options} | {"termination", "strict"}
    assert keywords(read_log) == listed, "give it a line under READING, in report/_options.py"


@pytest.mark.parametrize("command", ["results", "plan", "growth"])
def test_an_installed_notebook_has_a_line_for_every_option(command):
    notebook = _notebook.read_template(notebooks_folder() / f"appendix-test-{command}.ipynb")
    (cell,) = (cell for cell in notebook["cells"] if _notebook.has_tag(cell, "parameters"))
    stored, values = cell["source"], {}
    exec(stored, values)
    _notebook.set_parameters(notebook, command, values)
    assert stored == cell["source"], "run: python start.py refresh notebooks/appendix-*.ipynb"


@pytest.mark.parametrize("command", ["results", "plan", "growth"])
def test_each_line_under_the_title_has_its_own_words(command, tmp_path):
    sample = {"log": io.BytesIO(SAMPLE.encode()), "confidence": 0.8}
    needed = {
        "results": {**sample, "requirement": 100},
        "plan": Goal(100, 200, 0.2, 0.2)._asdict(),
        "growth": sample,
    }
    lines = {option.name: f"my {option.name}" for option in UNDER_THE_TITLE}
    path = WRITERS[command](output=tmp_path / "a.ipynb", title="Mine", **needed[command], **lines)
    text = path.read_text(encoding="utf-8")
    assert "<h1>Mine</h1>" in text
    for option in UNDER_THE_TITLE:
        assert f"{option.label}: my {option.name}" in text, "mind the order in _TitleLines(...)"


def test_the_manual_names_every_option():
    manual = MANUAL.read_text(encoding="utf-8")
    groups = [group for command in WRITERS for group in groups_for(command)]
    flags = {flag(option.name) for group in groups for option in group.options}
    assert not {each for each in flags if f"`{each}" not in manual}, "add it to docs/appendices.md"


@pytest.mark.parametrize(
    "arguments",
    [
        {"sheet": "Log", "header_row": 4, "columns": {"time": "", "Time": "unused"}},
        {"sheet": ["Truck 1", "-2"], "where": {"a=b": ["OT 1", "2"]}, "start": 0},
        {"unit_sheet": "Fleet", "unit_columns": {"unit": "a=b", "start": ""}, "end": {"A": 2.5}},
        {"unfailed": {"V4": 9775, "V 5": 0.1}, "strict": True},
        {"end": {"": 900}},  # a unit with no name
    ],
)
def test_reading_arguments_come_back_from_the_command_that_is_printed(arguments, monkeypatch):
    given = {}
    monkeypatch.setattr(report, "write_growth", lambda **typed: given.update(typed))
    command = f"report growth log.csv --confidence 0.8 {as_options(arguments)} -o a.pdf"
    assert main(shlex.split(command)) == 0
    assert {name: given[name] for name in arguments} == arguments


def test_an_answer_says_which_of_the_options_given_it_replaces():
    choices = {"Other": {"sheet": "B", "columns": {"time": "T2"}}, "Same": {"sheet": "A"}}
    given = {"sheet": "A", "columns": {"time": "T", "unit": "Rig"}}
    assert answers_as_options(LogQuestion("it is unclear", choices), given) == {
        "Other (in place of --sheet A --columns time=T)": "--sheet B --columns time=T2",
        "Same": "--sheet A",
    }


def test_an_option_that_a_writer_forgets_to_pass_on_is_named(tmp_path, monkeypatch):
    added = Group("New", ("plan",), (Option("customer", "text", "who pays"),))
    monkeypatch.setattr(_options, "GROUPS", (*_options.GROUPS, added))
    goal = {"unacceptable_mtbf": 1, "desired_mtbf": 2, "consumer_risk": 0.2, "producer_risk": 0.2}
    with pytest.raises(AssertionError, match="write_plan does not pass on customer="):
        report.write_plan(tmp_path / "a.html", **goal)
