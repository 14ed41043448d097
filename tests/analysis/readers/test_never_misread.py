"""A table of known content is read rightly, or refused with options that read it rightly."""

import shlex

import pytest

from analysis.readers.directions import Doubt
from tests.analysis.readers.brought import Brought
from tests.analysis.readers.drawn import Drawn, Plain

pytestmark = pytest.mark.usefixtures("desk")

MOST_REFUSALS = 3


def expected(drawn, options):
    if not drawn.condition:
        return drawn.means
    name, cases = drawn.condition
    for value, means in cases.items():
        if f"{name}={value}" in shlex.split(options):
            return means
    return {
        (f"{problem} ({name}={value})", label): mean
        for value, means in cases.items()
        for (problem, label), mean in means.items()
    }


def refusals(drawn, options="", count=0):
    """Follows the first way out of each refusal, and every way to settle a condition."""
    try:
        found = Brought(drawn.files, options)
    except Doubt as doubt:
        assert doubt.ways and count < MOST_REFUSALS, str(doubt)
        ways = list(doubt.ways.values())[: None if drawn.condition else 1]
        return max(refusals(drawn, f"{options} {way}", count + 1) for way in ways)
    assert found.means() == pytest.approx(expected(drawn, options), rel=1e-5), options
    return count


def check(seeds):
    counts = []
    for seed in seeds:
        drawn = Drawn(seed)
        try:
            counts.append(refusals(drawn))
        except Exception as error:
            error.add_note(f"seed {seed}: {drawn.tables}")
            raise
    # To refuse everything would be no achievement.
    assert counts.count(0) > len(counts) / 2


def test_no_table_is_misread():
    check(range(200))


def test_a_table_of_results_alone_is_read_as_it_stands_whatever_its_names():
    for seed in range(300):
        plain = Plain(seed)
        found = Brought(plain.files)
        assert found.means() == pytest.approx(plain.means, rel=1e-5), plain.tables


@pytest.mark.slow
def test_none_of_many_more_is_misread():
    check(range(200, 2000))
