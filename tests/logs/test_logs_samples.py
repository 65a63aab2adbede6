"""The notional sample logs, and the result that reading gives."""

import csv
import dataclasses
import io
import subprocess
import sys
from pathlib import Path

import pytest

from mtbfkit.logs import UnitLog, read_log

SAMPLES = Path(__file__).parent / "samples"
EXPECTED = list(csv.DictReader((SAMPLES / "expected.csv").read_text("utf-8").splitlines()))


@pytest.mark.parametrize("row", [row for row in EXPECTED if row["test_time"]], ids=str)
def test_sample_reads_as_expected(row):
    log = read_log(SAMPLES / row["file"])
    assert log.test_time == float(row["test_time"])
    assert (log.failures, log.termination) == (int(row["failures"]), row["termination"])
    assert log.time_unit == "hours"
    assert log.layout == row["file"].split("-")[0].split(".")[0]
    said = " ".join(log.notes).lower()
    assert all(word in said for word in row["must_say"].lower().split())


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("events-no-end.csv", 'when the test ended.*end=.*termination="failure"'),
        ("one-bare-column.csv", "cumulative times or gaps.*layout="),
        ("periods-bad-cell.csv", 'row 3, column "Operating hours": "TBD"'),
    ],
)
def test_sample_is_refused(name, message):
    with pytest.raises(ValueError, match=message):
        read_log(SAMPLES / name)


def test_units_keep_their_own_failure_times():
    assert read_log(SAMPLES / "events-scored-fleet.csv").units == (
        UnitLog("SD-02", 140, 1, (35.5,), False),
        UnitLog("SD-01", 150, 2, (88.25, 131.5), False),
        UnitLog("SD-03", 110, 0, (), False),
    )
    assert read_log(SAMPLES / "events-not-replaced.csv").units[0].ended_at_failure
    assert read_log(SAMPLES / "gaps.csv").units[0].failure_times[:3] == (210, 245, 363)
    assert read_log(SAMPLES / "periods.csv").units[1] == UnitLog("SD-02", 14, 3, None, False)


def test_a_clean_log_is_one_sentence_and_frozen():
    log = read_log(SAMPLES / "events.csv")
    assert repr(log) == "The log shows 8 failures in 300 hours (time-terminated)."
    assert repr(log.units[0]) == "The unit had 8 failures in 300."
    with pytest.raises(dataclasses.FrozenInstanceError):
        log.termination = "failure"


def test_the_users_text_stays_text_in_html():
    log = read_log(io.StringIO("Unit,Hours,Event\n<script>$x$,5,failure\nB,9,end"))
    for html in log._repr_html_(), log.units[0]._repr_html_():
        assert "&lt;script&gt;<span>$</span>x" in html


def test_notes_stay_short_however_long_the_log():
    rows = "".join(f"{'x' * 500}{unit},5,failure,no\n" for unit in range(500))
    log = read_log(io.StringIO(f"Unit,Hours,Event,Relevant\n{rows}B,9,end,"))
    assert "500 failures were left out" in str(log)
    assert len(str(log)) < 700


def test_reading_text_loads_neither_calamine_nor_pandas():
    code = (
        "import sys; from mtbfkit.logs import read_log; read_log(sys.argv[1]);"
        "print({'python_calamine', 'pandas'} & set(sys.modules))"
    )
    printed = subprocess.check_output([sys.executable, "-c", code, SAMPLES / "gaps.csv"], text=True)
    assert printed.strip() == "set()"


def test_formulas_as_libreoffice_saves_them():
    assert read_log(SAMPLES / "gaps-formulas.ods").units[0].failure_times == (4, 9)
    with pytest.raises(ValueError, match='row 3, column "Failures": "#'):
        read_log(SAMPLES / "periods-error-cell.ods")
