import base64
import datetime
import re

import pytest

from mtbfkit.app import planner


def opened(task):
    app = planner()
    app.task.value = task
    return (app, *app.pages[task])


def upload(page, name, text):
    file = {"name": name, "type": "", "size": len(text), "content": memoryview(text.encode())}
    page.upload.value = ({**file, "last_modified": datetime.datetime.now(datetime.UTC)},)


@pytest.mark.parametrize(
    ("task", "expected"),
    [
        ("Design a plan", "907.6"),
        ("Judge a fixed plan", "44.2%"),
        ("Judge a sequential plan", "22.3%"),
        ("Analyse a result", "26.3"),
    ],
)
def test_the_download_matches_the_page_and_goes_when_a_setting_moves(task, expected):
    app, panel, page = opened(task)
    app.unit.value = "rounds"
    download = (page.children[1] if "sequential" in task else page).children[1]
    download.format.value = "html"
    download.button.click()
    document = base64.b64decode(re.search(r"base64,([^\"]+)", download.link.value)[1]).decode()
    assert expected in panel.sentence
    assert expected in document
    assert "rounds" in document
    panel.set(**{"requirement" if "result" in task else "desired_mtbf": -1})
    assert (download.link.value, download.button.disabled) == ("", True)


def test_a_sequential_design_shows_its_table():
    _, panel, page = opened("Design a plan")
    panel.set(sequential=True)
    assert "Accept on reaching" in page.children[2].value
    panel.set(desired_mtbf=50)
    assert page.children[2].value == ""


def test_a_typed_table_is_judged_or_refused_by_row():
    _, panel, _ = opened("Judge a sequential plan")
    assert "22.5% (too high)" in panel.sentence
    assert "Row 1" in panel.set(accept="200 100", reject="0 0").sentence
    assert "plain numbers" in panel.set(accept="1,200 x").sentence


def test_a_doubtful_log_is_settled_in_place_and_the_next_starts_afresh():
    _, panel, page = opened("Analyse a log")
    upload(page, "<b>.csv", "Cumulative hours,Event\n40,failure\n95,failure")
    assert panel.problem
    assert "end=" in panel.sentence
    page.settings["end"].write("1,000")
    assert "not a plain number" in panel.sentence
    page.settings["end"].write("300")
    assert "2 failures in 300 hours" in page.reading.value
    assert "<b>" not in page.reading.value
    assert "could not have seen a trend" in panel.sentence
    upload(page, "next.csv", "Cumulative hours,Event\n10,failure")
    assert (panel.problem, page.reading.value, page.download.button.disabled) == (True, "", True)


def test_a_log_in_another_unit_is_not_called_hours():
    app, panel, page = opened("Analyse a log")
    upload(page, "truck.csv", "Miles,Failures\n4000,2")
    assert "The log is in miles" in panel.sentence
    app.unit.value = "miles"
    assert "at least 934.7 miles" in panel.sentence
