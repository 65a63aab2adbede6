"""Each rule's own example, and what release 1.1 made of the logs in these tests."""

import io
import json
from pathlib import Path

import pytest

from mtbfkit.logs import LogQuestion, read_log
from mtbfkit.logs._lives import LIFE_RULES
from mtbfkit.logs._open_questions import HARMLESS
from mtbfkit.logs._signs import SIGNS

RECORD = Path(__file__).with_name("read-by-1.1.jsonl").read_text("utf-8").splitlines()
pytestmark = pytest.mark.filterwarnings("ignore::mtbfkit.logs.LogWarning")


def example(rule):
    return io.StringIO(rule.example.replace("/", "\n"))


@pytest.mark.parametrize("rule", [*SIGNS, *LIFE_RULES], ids=lambda rule: rule.name)
def test_a_rule_applies_to_its_example(rule):
    assert rule.test.__doc__
    if rule.outcome == "events":
        assert read_log(example(rule)).layout == "events"
    else:
        with pytest.raises(LogQuestion) as raised:
            read_log(example(rule))
        assert rule.name in raised.value.rules


@pytest.mark.parametrize("rule", HARMLESS, ids=lambda rule: rule.name)
def test_a_harmless_column_is_so_by_its_rule_alone(rule, monkeypatch):
    assert not read_log(example(rule)).open_questions
    monkeypatch.setattr(
        HARMLESS,
        "first",
        lambda column: any(other.test(column) for other in HARMLESS if other is not rule),
    )
    assert read_log(example(rule)).open_questions


def outcome(rows, arguments):
    try:
        return read_log(io.StringIO(rows), **arguments)
    except ValueError as error:
        return error


def test_what_release_1_1_read_is_read_alike_and_what_it_asked_is_still_in_doubt():
    for then in map(json.loads, RECORD):
        now = outcome(then["log"], then["arguments"])
        if "totals" in then:
            assert [now.test_time, now.failures, now.termination] == then["totals"], then
            assert list(now.notes) == then["notes"], then
        elif not isinstance(now, ValueError):
            assert "running total" in then["question"] and now.open_questions, then


def test_the_first_choice_of_each_open_question_makes_the_same_log_sure():
    for then in (it for it in map(json.loads, RECORD) if "totals" in it):
        log, arguments = outcome(then["log"], then["arguments"]), then["arguments"]
        for question in log.open_questions:
            arguments = LogQuestion.merge(arguments, next(iter(question.choices.values())))
        if log.open_questions:
            assert read_log(io.StringIO(then["log"]), strict=True, **arguments).units == log.units
