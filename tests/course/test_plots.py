"""Figures are tested through their artists' data, which nbval cannot see."""

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import mtbfkit as kit
from mtbfkit import course, plots

RULE = kit.FixedPlan(300, 1)


@pytest.fixture
def ax():
    return Figure().add_subplot()


def curves(ax):
    return [line.get_data() for line in ax.lines if len(line.get_xdata()) > 6]


def labels(ax):
    return [text.get_text() for text in ax.texts]


def test_oc_curve_is_the_poisson_sum(ax):
    plots.oc_curves({"Rule": RULE}, 100, 200, read_at=0.8, unit="miles", ax=ax)
    [(x, y)] = curves(ax)
    assert y == pytest.approx(100 * stats.poisson.cdf(1, 300 / x))
    assert {"Rule", "19.9%", "55.8%", "364"} <= set(labels(ax))
    assert ax.get_xlabel() == "True MTBF (miles)"


def test_failure_counts_are_poisson_bars_split_at_the_allowance(ax):
    plots.failure_counts(RULE, 100, ax=ax)
    passing, failing = ([bar.vertices[1, 1] for bar in each.get_paths()] for each in ax.collections)
    assert passing == pytest.approx(100 * stats.poisson.pmf([0, 1], 3))
    assert failing[:3] == pytest.approx(100 * stats.poisson.pmf([2, 3, 4], 3))


def test_truetts_charts_read_as_printed(ax):
    assert {"0.616", "1.718"} <= set(labels(plots.interval_factors(8, confidence=0.8, ax=ax)))
    ax = plots.lower_bound_factors([(20, 0.8), (10, 0.8), (10, 0.9)], ax=Figure().add_subplot())
    assert {"0.809", "0.733", "0.649"} <= set(labels(ax))
    x, y = curves(ax)[0]
    assert y == pytest.approx(2 * x / stats.chi2.ppf(0.8, 2 * x + 2))


def test_margin_curve(ax):
    [(margin, multiple)] = curves(plots.margin_curve(64, 70, 100, confidence=0.8, ax=ax))
    failures = (multiple / (1 + margin / 100)).round()
    assert multiple == pytest.approx(stats.chi2.ppf(0.8, 2 * failures + 2) / 2)
    assert "7,000 hours" in labels(ax)


def test_confidence_curve(ax):
    [(x, y)] = curves(plots.confidence_curve(300, 8, confidence=0.8, ax=ax))
    assert y == pytest.approx(100 * stats.chi2.cdf(600 / x, 18))


def test_sidedness_shows_the_chi_square_density_and_its_cuts(ax):
    [(x, y)] = curves(plots.sidedness(16, confidence=0.8, two_sided=True, ax=ax))
    assert y == pytest.approx(stats.chi2.pdf(x, 16))
    assert [line.get_xdata()[0] for line in ax.lines[1:]] == pytest.approx(
        stats.chi2.ppf([0.9, 0.1], 16)
    )


def test_belief_is_the_inverse_gamma_density(ax):
    [(x, y)] = curves(plots.beliefs({"Prior": kit.GammaPrior(4, 600)}, 100, ax=ax))
    assert y == pytest.approx(x[-1] * stats.invgamma.pdf(x, 4, scale=600))
    assert f"Prior: {stats.invgamma.cdf(100, 4, scale=600):.1%} below" in labels(ax)[-1]


def test_sequential_chart_stops_the_path_at_the_decision(ax):
    plan = kit.SequentialPlan([200, 340, 400], [0, 0, 90])
    plots.sequential_chart(plan, [50, 380], 390, ax=ax)
    assert set(ax.lines[0].get_xdata()) == {200, 340, 400}
    assert ax.lines[2].get_xydata().tolist() == [[0, 0], [50, 1], [340, 1]]
    assert "Accepted" in labels(ax)


def test_expected_times_and_outcomes(ax):
    [(x, y)] = curves(plots.expected_times({"Plan": kit.FixedPlan(300, 0)}, 100, 200, ax=ax))
    assert y == pytest.approx(x * (1 - np.exp(-300 / x)))
    cells = labels(plots.outcomes(RULE, 100, 200, ax=Figure().add_subplot()))
    assert cells[1::2] == ["80.1%", "19.9%", "44.2%", "55.8%"]


def test_units_are_pooled_on_total_time(ax):
    plots.cumulative_failures([[10, 80], [30]], [100, 50], ax=ax)
    assert ax.lines[1].get_xydata().tolist() == [[0, 0], [20, 1], [60, 2], [130, 3], [150, 3]]


@pytest.mark.parametrize("shape", [0.6, 2])
def test_drift_against_a_simulated_power_law(ax, shape):
    plan, final = kit.FixedPlan(908, 6), 120
    x, y = curves(plots.drifting_oc_curve(plan, shape, final, ax=ax))[1]
    # The count, from summing a rate that reaches 1 / final at the end of the test.
    dice, edges = np.random.default_rng(7), np.linspace(0, 1, 4001) ** 3 * 908
    rates = ((edges[1:] + edges[:-1]) / 2 / 908) ** (shape - 1) / final
    counts = dice.poisson(np.sum(rates * np.diff(edges)), 100_000)
    assert np.interp(final, x, y) == pytest.approx(100 * np.mean(counts <= 6), abs=0.6)


def test_error_map_names_the_eleven_bad_cells(ax):
    table = course.FactorTable()
    plots.table_errors(table.errors, table.rows, table.columns, ax=ax)
    assert (table.printed.size, table.differs.sum(), len(ax.texts)) == (240, 132, 11)
    assert table.worst().rows[0][:3] == ("36", "Upper 95%", "0.0899")


def test_a_users_words_are_never_typeset(ax):
    plots.oc_curves({r"$\bad{$": RULE}, 100, 200, unit=r"$\worse$", ax=ax)
    ax.figure.draw_without_rendering()
    assert r"$\bad{$" in labels(ax)
