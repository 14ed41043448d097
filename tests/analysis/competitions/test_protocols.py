import pytest

from analysis import InputError
from analysis.competitions.protocols import find, names


@pytest.mark.parametrize(
    ("name", "cases", "runs", "rows", "budgets"),
    [
        ("cec2014", 120, 51, 14, {10: 100_000, 30: 300_000, 50: 500_000, 100: 1_000_000}),
        ("cec2017", 120, 51, 14, {10: 100_000, 30: 300_000, 50: 500_000, 100: 1_000_000}),
        ("cec2020", 38, 30, 16, {5: 50_000, 10: 10**6, 15: 3 * 10**6, 20: 10**7}),
        ("cec2022", 24, 30, 16, {10: 200_000, 20: 10**6}),
        ("cec2024", 29, 25, 1001, {30: 300_000}),
        ("cec2026", 29, 25, 1001, {30: 300_000}),
    ],
)
def test_each_year_has_its_rules(name, cases, runs, rows, budgets):
    protocol = find(name.upper())
    assert (len(protocol.cases), protocol.runs, protocol.floor) == (cases, runs, 1e-8)
    assert {case.dim: case.evaluations for case in protocol.cases} == budgets
    for dim, budget in budgets.items():
        points = protocol.record_points(dim, budget)
        assert (len(points), points[-1]) == (rows, budget)


@pytest.mark.parametrize(
    ("name", "dim", "first"),
    [
        ("cec2017", 10, [1000, 2000, 3000, 5000, 10_000, 20_000]),
        ("cec2020", 5, [400, 551, 761, 1050, 1449, 2000, 2759, 3807, 5253, 7247, 10_000]),
        ("cec2020", 10, [1000, 1584, 2511, 3981, 6309, 10_000, 15_848, 25_118, 39_810, 63_095]),
        ("cec2022", 10, [200, 316, 502, 796, 1261, 2000, 3169, 5023, 7962, 12_619, 20_000]),
        ("cec2022", 20, [125, 227, 414, 754, 1373, 2500, 4551, 8286, 15_085, 27_464, 50_000]),
        ("cec2024", 30, [1, 300, 600, 900]),
    ],
)
def test_record_points(name, dim, first):
    protocol = find(name)
    assert protocol.record_points(dim, protocol.budget(dim))[: len(first)] == first


@pytest.mark.parametrize("name", names())
@pytest.mark.parametrize("budget", [1, 7, 1234])
def test_record_points_fit_any_budget(name, budget):
    points = find(name).record_points(10, budget)
    assert (points[0] >= 1, points[-1]) == (True, budget)


def test_functions_are_renumbered_from_2024():
    ids = {case.number: case.id for case in find("cec2024").cases}
    assert (ids[1], ids[2], ids[29]) == ("cec2017/f1", "cec2017/f3", "cec2017/f30")


def test_an_unknown_protocol_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="did you mean 'cec2022'"):
        find("cec2022x")
