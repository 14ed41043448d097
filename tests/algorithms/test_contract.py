"""What every registered algorithm must do."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass, field

import numpy as np
import pytest

import algorithms
from algorithms import Algorithm, check_contract
from algorithms.core import registry

ONE_RUN_EACH = """
import json, algorithms, suites
from algorithms.core import registry

def last_point(algorithm):
    seen, count = [], 1 if algorithm.single_objective else 2
    def function(x):
        seen.append(x.tolist())
        return [((x - k) ** 2).sum() for k in range(count)]
    problem = suites.Problem.from_function(function, [-3] * 6, [4] * 6, objectives=count)
    algorithms.solve(algorithm, problem, 700, seed=5)
    return seen[-1]

points = {name: last_point(algorithms.get(name)) for name in registry.names()}
"""


@pytest.mark.parametrize("name", registry.names())
def test_contract(name):
    algorithm = algorithms.get(name)
    assert algorithm.citation
    check_contract(algorithm)


def test_a_seed_repeats_in_another_process():
    command = [sys.executable, "-c", f"{ONE_RUN_EACH}\nprint(json.dumps(points))"]
    here = {}
    exec(ONE_RUN_EACH, here)
    there = subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": "123"})
    assert json.loads(there) == here["points"]


@dataclass(frozen=True)
class Faulty(Algorithm):
    fault: str = ""
    dimensions: set = field(default_factory=set)

    def search(self, run):
        rng = np.random.default_rng() if self.fault == "own generator" else run.rng
        self.dimensions.add(run.dim)
        if self.fault == "remembers":
            rng.random(len(self.dimensions))
        while not (self.fault == "gives up" and run.evaluations > 100):
            run.evaluate(rng.uniform(run.lower, run.upper, (7, run.dim)))


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("own generator", "one seed gave two runs"),
        ("gives up", "not 1237"),
        ("remembers", "dimension 3 changed the next"),
    ],
)
def test_the_contract_finds_a_fault(fault, message):
    check_contract(Faulty())
    with pytest.raises(AssertionError, match=message):
        check_contract(Faulty(fault))
