"""CSO, point for point against the equations of Meng et al. (2014)."""

import pytest

from tests.algorithms.equations.crisscross import ABLATIONS, crisscross
from tests.algorithms.equations.replay import assert_follows


@pytest.mark.parametrize("ablation", ABLATIONS, ids=str)
def test_cso(ablation):
    def cso(run):
        x, f = run.start(9)
        while True:
            crisscross(run, x, f, **ablation)

    assert_follows("cso", cso, population=9, **ablation)
