"""python -m benchmarks.speed [PART...]: the tables of docs/speed.md. Exits 1 on a miss."""

import sys

from benchmarks.speed import minion, overhead, own_code, peers, problems, rivals, whole_sweep

PARTS = {
    "pygmo": peers.against_pygmo,
    "python": peers.with_a_python_objective,
    "own-code": own_code.against_pygmo,
    "algorithms": overhead.of_each_algorithm,
    "problems": problems.of_each_problem,
    "minion": minion.against_minion,
    "rivals": rivals.of_each_rival,
    "sweep": whole_sweep.from_the_command_line,
    "growth": overhead.growth,
}

if not set(sys.argv[1:]) <= set(PARTS):
    sys.exit(f"the parts are {', '.join(PARTS)}")
missed = [goal for part in sys.argv[1:] or PARTS for goal in PARTS[part]()]
sys.exit(f"Missed: {'; '.join(missed)}" if missed else 0)
