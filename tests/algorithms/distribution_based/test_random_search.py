"""Random search, point for point."""

from tests.algorithms.equations.replay import assert_follows


def test_random_search():
    def random_search(run):
        run.start(50)
        while True:
            run.evaluate(run.lower + run.vectors(1, run.dim) * run.width)

    assert_follows("random-search", random_search)
