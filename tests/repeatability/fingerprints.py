"""Prints a hash of what each built-in algorithm and problem gives, beside its revision.

After raising a revision, or adding an algorithm or a problem:

    python tests/repeatability/fingerprints.py > tests/repeatability/fingerprints.json
"""

import hashlib
import json
import math
import sys

import numpy as np

import algorithms
import suites
from algorithms.core import registry
from suites.registry import entries

# These are other libraries' code.
BORROWED = ("bbob/", "cec2019/")


def digest(*arrays):
    data = b"".join(np.nan_to_num(np.asarray(array, float)).tobytes() for array in arrays)
    return hashlib.sha256(data).hexdigest()[:12]


def of_algorithm(name):
    algorithm = algorithms.get(name)
    problems = ["qipso/f9", "cec2006/g07"] if algorithm.single_objective else ["zdt/zdt3"]
    results = [algorithms.solve(algorithm, suites.get(one, 10), 5000) for one in problems]
    found = (one.best_x if algorithm.single_objective else one.front_x for one in results)
    return f"{algorithm.revision} {digest(*found)}"


def of_problem(name):
    problem, values = suites.get(name), []

    class Sampling(algorithms.Algorithm):
        constraint_handling, multi_objective = "own", True

        def search(self, run):
            values.extend(run.evaluate(run.sample(run.budget))[:3])

    algorithms.solve(Sampling(), problem, 20)
    return f"{problem.revision} {digest(*values)}"


def of_platform():
    """The last bits of the system's mathematics, on which some of the others depend."""
    x = np.random.default_rng(0).uniform(0.1, 9, 1000)
    scalars = [[one(v) for v in x] for one in (math.sin, math.exp, math.log, lambda v: v**1.3)]
    return digest(*scalars, np.sin(x), np.exp(x), np.log(x), x**1.3)


def fingerprints(names=()):
    everything = [*registry.names(), *(entry.id for entry in entries())]
    chosen = names or [name for name in everything if not name.startswith(BORROWED)]
    found = {name: of_problem(name) if "/" in name else of_algorithm(name) for name in chosen}
    return {"platform": of_platform()} | found


if __name__ == "__main__":
    print(json.dumps(fingerprints(sys.argv[1:]), indent=1))
