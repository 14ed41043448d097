"""DE, point for point against its equations."""

from tests.algorithms.equations.replay import assert_follows
from tests.algorithms.equations.statements import de_generation


def test_de():
    def de(run):
        x, f = run.start(50)
        while True:
            de_generation(run, x, f, 0.5, 0.9)

    assert_follows("de", de)
