"""An algorithm of your own. `python examples/own_algorithm.py` checks it against the contract."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms import Algorithm, Range, Run, check_contract


@dataclass(frozen=True)
class Jaya(Algorithm):
    """Each member moves towards the best and away from the worst, and stays if that is better."""

    citation = "Rao (2016), International Journal of Industrial Engineering Computations 7, 19-34"

    population: Annotated[int, Range(2)] = 30

    def search(self, run: Run) -> None:
        x = run.sample(self.population)
        f = run.evaluate(x).f
        while True:
            best, worst = x[f.argmin()], x[f.argmax()]
            towards, away = run.rng.random((2, *x.shape))
            moved = x + towards * (best - abs(x)) - away * (worst - abs(x))
            moved = np.clip(moved, run.lower, run.upper)
            values = run.evaluate(moved).f
            better = values < f
            x[better], f[better] = moved[better], values[better]
            run.record_diversity(x)


if __name__ == "__main__":
    check_contract(Jaya())
    print("Jaya keeps the contract")
