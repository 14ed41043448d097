"""The competition winners and the customary rivals: their overheads, and two beside Minion's."""

import suites
from benchmarks.speed import minion
from benchmarks.speed.overhead import objective_alone
from benchmarks.speed.timing import heading, missed, nanoseconds, row, solving

RIVALS = ("jade", "shade", "jso", "l-shade-rsp", "l-srtde", "gwo", "woa", "sca", "hho", "abc")
IN_MINION = {"jso": "jSO", "l-srtde": "LSRTDE"}
DIM, BUDGET = 30, 300_000


def of_each_rival() -> list[str]:
    columns = "Algorithm", "In all", "Objective alone", "Overhead"
    heading(f"{BUDGET:,} evaluations of Rastrigin at D = {DIM}, ns an evaluation", *columns)
    problem, goals = suites.get("qipso/f9", DIM), []
    for name in RIVALS:
        total, alone = nanoseconds(solving(name, problem, BUDGET), objective_alone(problem))
        row(f"`{name}`", total, alone, total - alone)
        goals.append((total - alone < 600, f"{name} under 600 ns beyond the objective"))
    minion.table_heading()
    for ours, theirs in IN_MINION.items():
        ratio = minion.ratio(ours, theirs, DIM, BUDGET)
        goals.append((ratio >= 5, f"{ours} at 5 times Minion's on CEC 2017"))
    return missed(goals)
