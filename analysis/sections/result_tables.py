"""Tables of what each algorithm reached on each problem."""

import math
from collections.abc import Callable, Iterable

from analysis.page.table import Cell, Entry, Table, written
from analysis.statistics.fronts import INDICATORS
from analysis.study.contest import Contest
from analysis.study.sample import Sample
from analysis.study.study import QUOTED, Study
from analysis.wording import capital, listed

_PLAIN = [f"#.{digits}g" for digits in range(6, 13)]
_SCIENTIFIC = [f".{decimals}e" for decimals in range(2, 8)]
# The heading and the form of each figure, and whether more of it is better.
_EFFORTS = {
    "feasible_share": ("Feasible %", ".3g", True),
    "success_rate": ("Success %", ".3g", True),
    "sp": ("SP", ",.0f", False),
    "ert": ("ERT", ",.0f", False),
    "cpu_seconds": ("CPU s", ".3g", False),
}


def _winners(values: dict[str, float], maximise: bool = False) -> set[str]:
    """Who has the best finite value, if there is anything to compare."""
    known = [value for value in values.values() if not math.isnan(value)]
    best = (max if maximise else min)(known, default=math.nan)
    wins = len(known) > 1 and math.isfinite(best)
    return {label for label, value in values.items() if wins and value == best}


def _figure_winners(row: dict[str, Sample], name: str, maximise: bool) -> set[str]:
    values = {label: sample.figures[name] for label, sample in row.items()}
    # Nobody is best at 0%, nor where all are alike.
    return (
        _winners(values, maximise)
        if name not in _EFFORTS or len(set(values.values())) > 1
        else set()
    )


def _form(contest: Contest, problem: str, values: Iterable[float]) -> str:
    """With enough digits to tell the best from the next that a column has room to tell it from."""
    finite = sorted(set(filter(math.isfinite, values)), reverse=contest.maximises(problem))
    plain = contest.measure(problem) in ("value", "hypervolume", "AOCC") and all(
        not one or 1e-3 <= abs(one) < 1e7 for one in finite
    )
    forms = _PLAIN if plain else _SCIENTIFIC
    best = written(finite[0], forms[-1]) if finite else ""
    rival = next((one for one in finite if written(one, forms[-1]) != best), None)
    if rival is None:
        return forms[0]
    return next(form for form in forms if written(rival, form) != written(finite[0], form))


def _problem_cell(contest: Contest, problem: str) -> Cell:
    notes = [contest.measure(problem)] * (contest.measure(problem) != contest.noun)
    notes += ["maximised"] * (contest.study.problems[problem].maximise)
    return Cell(problem, note=", ".join(notes), title=contest.study.problems[problem].title)


def named(study: Study, problem: str) -> Cell:
    return Cell(problem, title=study.problems[problem].title)


def floors(study: Study, problems: Iterable[str]) -> str:
    """Such as `1e-08 (1e-20 on design/gear-train)`; nothing if no error is floored."""
    alike: dict[float, list[str]] = {}
    for problem in (one for one in problems if study.problems[one].measure != "front"):
        if study.problems[problem].measure == "error" or study.problems[problem].floor:
            alike.setdefault(study.problems[problem].floor, []).append(problem)
    if not any(alike):
        return ""
    usual, *own = sorted(alike, reverse=True)
    apart = (f"{f'{floor:g}' if floor else 'none'} on {listed(alike[floor], 4)}" for floor in own)
    return f"{usual:g}" + f" ({'; '.join(apart)})" * bool(own)


def _header(contest: Contest, labels: Iterable[str]) -> list[str]:
    return ["Problem", *map(contest.study.shown, labels)]


def _mean_row(contest: Contest, problem: str) -> list[Entry]:
    row, best = contest.row(problem), _winners(contest.scores_on[problem])
    form = _form(contest, problem, (sample.figures["mean"] for sample in row.values()))
    cells: list[Entry] = [_problem_cell(contest, problem)]
    for label in contest.labels:
        sample = row.get(label)
        if not sample:
            cells.append(None)
            continue
        note = f"{len(sample.values)} of {sample.runs} feasible" if len(sample.violations) else ""
        mean, std = sample.figures["mean"], sample.figures["std"]
        if sample.score == math.inf:
            mean = -math.inf if contest.maximises(problem) else math.inf
        cells.append(Cell(mean, form, std, contest.mark(problem, label), note, label in best))
    return cells


def means(contest: Contest, folded: bool = False) -> Table:
    labels, best = contest.labels, _winners(contest.ranks)
    totals: dict[str, list[Entry]] = {
        "Mean rank": [
            Cell(contest.ranks[one], ".2f", best=one in best) if one in contest.ranks else None
            for one in labels
        ],
        "w/t/l": [tally_text(contest.tally(label)) for label in labels],
        "Rank-sum +/=/−": [tally_text(contest.marks(label)) for label in labels],
        "Welch +/=/−": [tally_text(contest.marks(label, "welch")) for label in labels],
    }
    footer = [[title, *cells] for title, cells in totals.items() if any(cells)]
    spread = any(not math.isnan(sample.figures["std"]) for sample in contest.samples.values())
    return Table(
        contest.stem("means"),
        f"Mean {contest.noun}{' ± standard deviation' * spread}",
        _header(contest, labels),
        [_mean_row(contest, problem) for problem in contest.problems],
        footer,
        _means_note(contest, {str(row[0]) for row in footer}),
        folded=folded,
    )


def tally_text(tally: object | None) -> str | None:
    return None if tally is None else str(tally)


def rank_sum_test(contest: Contest) -> str:
    """The name of the test that gives the control's marks."""
    tests = [duel.rank_sum for duel in contest.control_duels.values() if duel.rank_sum]
    counted = [not math.isnan(test.exact_p) for test in tests]
    if all(counted):
        return "exact rank-sum test"
    return f"rank-sum test ({'in part ' * any(counted)}by the normal approximation)"


def aocc_definition(study: Study) -> str:
    low, high = study.options.aocc_bounds
    return (
        "AOCC, the area over the convergence curve, is the mean over the evaluations of the best "
        f"error so far, on a logarithmic scale from 0 at U = {high:g} to 1 at L = {low:g}; higher "
        "is better. It is read from the traces."
    )


def _means_note(contest: Contest, totals: set[str]) -> str:
    study, control = contest.study, contest.study.shown(contest.control)
    sentences = []
    if contest.indicator in INDICATORS:
        title, definition = INDICATORS[contest.indicator]
        direction = "higher" if contest.indicator == "hypervolume" else "lower"
        sentences.append(f"{capital(title)} is {definition}; {direction} is better.")
    if contest.by_aocc:
        sentences.append(aocc_definition(study))
    if len(contest.labels) > 1:
        sentences.append("The best mean is bold, by all its digits.")
    if (contest.scores == math.inf).any(axis=None):
        sentences.append("∞ stands for no feasible run, and ranks last.")
    if "Rank-sum +/=/−" in totals:
        sentences.append(
            f"The marks +, = and − say that {control} is better, not different or worse, by the "
            f"{rank_sum_test(contest)} at {study.options.alpha:g}."
        )
    if "w/t/l" in totals:
        sentences.append(f"w/t/l counts the wins, ties and losses of {control} by the means alone.")
    if (floor := floors(study, contest.problems)) and not contest.by_aocc:
        sentences.append(f"Errors below {floor} count as 0.")
    if any(study.shown(label) != label for label in contest.labels):
        sentences.append(f"{QUOTED} Quoted, not run here.")
    return " ".join(sentences)


def summary(contest: Contest) -> Table:
    """Every figure, a row a problem and algorithm."""
    efforts = [name for name in _EFFORTS if has_figure(contest, name)]
    rows: list[list[Entry]] = []
    for problem in contest.problems:
        row, maximise = contest.row(problem), contest.maximises(problem)
        form = _form(contest, problem, (sample.figures["mean"] for sample in row.values()))
        forms = {"mean": form, "std": ".2e", "best": form, "worst": form, "median": form}
        best = {name: _figure_winners(row, name, maximise and name != "std") for name in forms}
        best["mean"] = _winners(contest.scores_on[problem])
        for name in efforts:
            forms[name], best[name] = (
                _EFFORTS[name][1],
                _figure_winners(row, name, _EFFORTS[name][2]),
            )
        for label, sample in row.items():
            cells = [
                Cell(sample.figures[name], forms[name], best=label in best[name]) for name in forms
            ]
            runs = sample.runs or sample.quoted_runs or None
            rows.append([_problem_cell(contest, problem), contest.study.shown(label), runs, *cells])
    header = ["Problem", "Algorithm", "Runs", "Mean", "Std", "Best", "Worst", "Median"]
    return Table(
        contest.stem("summary"),
        f"All figures of the {contest.noun}",
        [*header, *(_EFFORTS[name][0] for name in efforts)],
        rows,
        note="Mean to median are of the feasible runs. " * (not contest.by_aocc)
        + "The best on each problem is bold.",
        keys=2,
        folded=True,
    )


def has_figure(contest: Contest, name: str) -> bool:
    return any(not math.isnan(sample.figures[name]) for sample in contest.samples.values())


def _by_problem(
    contest: Contest, labels: list[str], cells: Callable[[str], dict[str, Cell]]
) -> tuple[list[str], list[list[Entry]]]:
    """A header, and the rows of the problems that have anything to show."""
    rows: list[list[Entry]] = []
    for problem in contest.problems:
        row = cells(problem)
        if any(isinstance(one.value, float) and not math.isnan(one.value) for one in row.values()):
            rows.append([named(contest.study, problem), *map(row.get, labels)])
    return _header(contest, labels), rows


def _effort(
    contest: Contest, name: str, caption: str, note: str = "", folded: bool = True
) -> Table:
    _, form, maximise = _EFFORTS[name]

    def cells(problem: str) -> dict[str, Cell]:
        row = contest.row(problem)
        best = _figure_winners(row, name, maximise)
        return {
            label: Cell(one.figures[name], form, best=label in best) for label, one in row.items()
        }

    header, rows = _by_problem(contest, contest.labels, cells)
    return Table(
        contest.stem(name.replace("_", "-")), caption, header, rows, note=note, folded=folded
    )


def improvement(contest: Contest) -> Table:
    others = [label for label in contest.labels if label != contest.control]
    header, rows = _by_problem(
        contest,
        others,
        lambda problem: {
            label: Cell(contest.improvement(problem, label), ".4g") for label in others
        },
    )
    return Table(
        contest.stem("improvement"),
        f"Improvement of {contest.study.shown(contest.control)} on each algorithm, in percent",
        header,
        rows,
        note="The difference of the means over the size of the other's mean, positive if the "
        "control is better. It is not defined if only the other's mean is 0, or if one has none.",
        folded=True,
    )


def result_tables(contest: Contest) -> list[Table | str]:
    subjects = [contest.study.problems[problem] for problem in contest.problems]
    samples = contest.samples.values()
    blocks: list[Table | str] = [means(contest)]
    if any(one.record and one.record.constrained for one in subjects) or any(
        len(one.violations) for one in samples
    ):
        blocks.append(_effort(contest, "feasible_share", "Feasible runs, in percent", folded=False))
    if any(sample.figures["success_rate"] > 0 for sample in samples):
        traced = " From the traces, so not exact." * any(one.traced_success for one in subjects)
        levels = {one.threshold for one in subjects} - {None}
        threshold = f"{levels.pop():g}" if len(levels) == 1 else "the problem's threshold"
        rule = f"A run succeeds once it is feasible with an error of at most {threshold}."
        sp = "The successful runs' mean evaluations to success, over their share of all runs."
        ert = (
            "The evaluations of all runs, up to their success if they had one, over the successes."
        )
        never = " ∞ means that no run succeeded."
        blocks += [
            _effort(contest, "success_rate", "Success rate, in percent", rule, folded=False),
            _effort(contest, "sp", "Success performance (SP), in evaluations", sp + never + traced),
            _effort(
                contest, "ert", "Expected running time (ERT), in evaluations", ert + never + traced
            ),
        ]
    elif has_figure(contest, "success_rate"):
        blocks.append(
            "No run reached its threshold, so success rates are 0, and SP and ERT infinite."
        )
    blocks += [
        _effort(contest, "cpu_seconds", "Mean CPU time of a run, in seconds"),
        improvement(contest),
        summary(contest),
    ]
    return [block for block in blocks if isinstance(block, str) or block.rows]
