"""Draws tables of known content, in any layout and format, with much that is no result."""

import csv
import io
import random
import statistics

import openpyxl

ALGORITHMS = [
    ["DE", "PSO", "GWO", "L-SHADE", "CMA-ES"],
    ["A", "B", "C", "E", "G"],
    ["iXQ", "QRT-2", "ZZOA", "MyWOK", "KLO"],
]
PROBLEMS = [
    [f"F{i}" for i in range(1, 9)],
    [f"kro{i}00" for i in range(1, 9)],
    ["Sphere", "Ackley", "Sum Squares", "Step", "Levy", "Rastrigin", "Griewank", "Rosenbrock"],
]
SIDE_NAMES = {
    "size": ["n", "Size", "Cities"],
    "optimum": ["f*", "Optimum", "BKS", "Best known"],
    "time": ["Time (s)", "CPU", "seconds"],
    "p": ["p", "p-value"],
    "least": ["Best", "Min"],
    "text": ["Type", "Note", "Range"],
}
FOOTER_NAMES = {
    "mean": ["Average", "Mean"],
    "sum": ["Total", "Sum"],
    "ranks": ["Ave. Rank", "Friedman", "Mean rank"],
    "wins": ["No. of best", "Wins", "Best count"],
    "time": ["Avg. time (s)", "CPU time"],
}
CONDITION_NAMES = ["budget", "population", "noise", "evaluations", "instance set"]
CONDITION_VALUES = [["100", "1000"], ["0.1", "0.5"], ["low", "high"]]
RUNS = 3


class Drawn:
    """`means` has what any reading must agree with; `files` is what is read."""

    names = ALGORITHMS, PROBLEMS

    def __init__(self, seed):
        self.random = draw = random.Random(seed)
        self.algorithms = draw.choice(self.names[0])[: draw.randint(2, 5)]
        self.problems = draw.choice(self.names[1])[: draw.randint(4, 8)]
        # A suite's problems differ by orders of magnitude.
        powers = draw.sample(range(-4, 5), len(self.problems))
        self.scales = {one: 10.0**n for one, n in zip(self.problems, powers, strict=True)}
        self.runs = self._runs()
        self.means = {pair: statistics.fmean(runs) for pair, runs in self.runs.items()}
        self.condition = None
        """The column's name, and the means under each of its values."""
        self.layout = draw.choice(self.layouts())
        ending, write = draw.choice(list(FORMATS.items()))
        self.tables = self.layout(self)
        self.files = {f"{name}.{ending}": write(rows) for name, rows in self.tables.items()}

    def layouts(self):
        return LAYOUTS

    def _runs(self):
        return {
            (problem, label): [
                float(f"{scale * self.random.uniform(1, 9):.5e}") for _ in range(RUNS)
            ]
            for problem, scale in self.scales.items()
            for label in self.algorithms
        }

    def name(self, known):
        if self.random.random() < 0.5:
            return self.random.choice(known)
        return "".join(
            self.random.choice("bdgklmz") + self.random.choice("aiou") for _ in "123"
        ).title()

    def some(self, kinds):
        return self.random.sample(sorted(kinds), self.random.choice([0, 1, 1, 2]))

    def row(self, problem):
        return [self.means[problem, label] for label in self.algorithms]

    def sides(self):
        """Each is a heading, and a cell for each problem."""
        draw, found = self.random, {}
        for kind in self.some(SIDE_NAMES):
            cell = {
                "size": lambda _: draw.choice(["10", "30", "50"]),
                "optimum": lambda _: draw.choice(["0", "0", "-450"]),
                "time": lambda _: f"{draw.uniform(2, 5):.2f}",
                "p": lambda _: f"{draw.uniform(0.1, 0.5):.3f}",
                "least": lambda problem: figure(min(self.row(problem))),
                "text": lambda _: draw.choice(["easy", "hard"]),
            }[kind]
            found[self.name(SIDE_NAMES[kind])] = {one: cell(one) for one in self.problems}
        return found

    def footers(self):
        """Each is a label, and a cell for each algorithm."""
        rows = list(map(self.row, self.problems))
        ranks = [[sorted(row).index(one) + 1 for one in row] for row in rows]
        found = {}
        for kind in self.some(FOOTER_NAMES):
            # Under problems that are only named, times under a strange name look like one more.
            hidden = kind == "time" and not self.problems[0][-1].isdigit()
            found[FOOTER_NAMES[kind][0] if hidden else self.name(FOOTER_NAMES[kind])] = {
                "mean": [figure(statistics.fmean(one)) for one in zip(*rows, strict=True)],
                "sum": [figure(sum(one)) for one in zip(*rows, strict=True)],
                "ranks": [f"{statistics.fmean(one):.2f}" for one in zip(*ranks, strict=True)],
                "wins": [str(one.count(1)) for one in zip(*ranks, strict=True)],
                "time": [f"{self.random.uniform(2, 5):.2f}" for _ in self.algorithms],
            }[kind]
        return found

    def conditions(self):
        """The runs under each value of a column, of which there may be none."""
        if self.random.random() < 0.6:
            return [], {(): self.runs}
        name, values = self.name(CONDITION_NAMES), self.random.choice(CONDITION_VALUES)
        values = CONDITION_VALUES[0] if name in ("budget", "evaluations") else values
        runs = {value: self._runs() for value in values}
        means = {
            value: {pair: statistics.fmean(one) for pair, one in own.items()}
            for value, own in runs.items()
        }
        self.condition = name, means
        return [name], {(value,): own for value, own in runs.items()}


class Plain(Drawn):
    """Results alone, under names that have the words of headings and totals in them."""

    names = (
        [
            ["PSO", "EP", "Hybrid", "Whale", "GD"],
            ["Proposed", "Rank-based AS", "Time-varying PSO", "MAX-MIN AS", "Mean-Shift"],
            ["Restart", "BestImprovement", "FirstFit", "Min-conflicts", "Beam"],
            ["Powell", "Levy-PSO", "G3-PCX", "DIRECT", "CG"],
            ["old", "new", "fast", "slow", "tuned"],
        ],
        [
            ["F1", "F2", "F3", "Antenna", "Economic dispatch"],
            ["UF1", "UF2", "CF1", "LZ09", "BNH", "OSY"],
            ["Sum of powers", "Best fit", "Max cut", "Min cost", "Total flow"],
            ["iris", "wine", "glass", "heart", "sonar"],
            [str(i) for i in range(1, 9)],
        ],
    )

    def layouts(self):
        upright = [means, means_with_spreads, statistics_in_headings, two_rows_of_headings]
        return [*upright, a_row_a_statistic, a_row_a_run, a_row_a_summary]

    def some(self, kinds):
        return []

    def conditions(self):
        return [], {(): self.runs}


def figure(number):
    return f"{number:.6e}"


def moments(runs):
    return [figure(statistics.fmean(runs)), figure(statistics.stdev(runs))]


def _crossed(drawn, headings, cells):
    """A row a problem, with side columns before or after the algorithms', and footers."""
    sides, before = drawn.sides(), drawn.random.random() < 0.5
    gap = [""] * len(sides)

    def line(first, side, rest):
        return [first, *side, *rest] if before else [first, *rest, *side]

    rows = [line("", gap, one) for one in headings[:-1]]
    rows += [line(drawn.random.choice(["Function", "Instance", "F"]), sides, headings[-1])]
    for problem in drawn.problems:
        own = [one for label in drawn.algorithms for one in cells(drawn.runs[problem, label])]
        rows.append(line(problem, [side[problem] for side in sides.values()], own))
    rest = [""] * (len(headings[-1]) // len(drawn.algorithms) - 1)
    for label, own in drawn.footers().items():
        rows.append(line(label, gap, [one for cell in own for one in (cell, *rest)]))
    return {"table": rows}


def means(drawn):
    return _crossed(drawn, [drawn.algorithms], lambda runs: moments(runs)[:1])


def means_with_spreads(drawn):
    form = drawn.random.choice(["{} ± {}", "{} ({})", "{} ({}) +"])
    return _crossed(drawn, [drawn.algorithms], lambda runs: [form.format(*moments(runs))])


def statistics_in_headings(drawn):
    form = drawn.random.choice(["{0} {1}", "{1}_{0}", "{0} ({1})"])
    names = [form.format(label, one) for label in drawn.algorithms for one in ("Mean", "Std")]
    return _crossed(drawn, [names], moments)


def two_rows_of_headings(drawn):
    upper = [one for label in drawn.algorithms for one in (label, "")]
    return _crossed(drawn, [upper, ["Avg", "SD"] * len(drawn.algorithms)], moments)


def a_row_a_statistic(drawn):
    rows = [["Function", drawn.name(["", "Metric", "Statistic"]), *drawn.algorithms]]
    for problem in drawn.problems:
        both = zip(*(moments(drawn.runs[problem, one]) for one in drawn.algorithms), strict=True)
        rows += [[problem, "Mean", *next(both)], ["", "Std", *next(both)]]
    return {"table": rows + [[label, "", *own] for label, own in drawn.footers().items()]}


def transposed(drawn):
    (rows,) = means(drawn).values()
    rows[0][0] = drawn.random.choice(["", "Algorithm"])
    return {"table": [list(column) for column in zip(*rows, strict=True)]}


def means_under_conditions(drawn):
    heading, cases = drawn.conditions()
    rows = [["Function", *heading, *drawn.algorithms]]
    for problem in drawn.problems:
        for case, runs in cases.items():
            rows.append(
                [problem, *case, *(moments(runs[problem, one])[0] for one in drawn.algorithms)]
            )
    return {"table": rows}


def _listed(drawn, headings, lines):
    """A row a run or a summary, in any order of the columns, with one that was also measured."""
    heading, cases = drawn.conditions()
    names = ["Algorithm", "Problem", *heading, *headings, drawn.name(SIDE_NAMES["time"])]
    rows = [names] + [
        [label, problem, *case, *line, f"{drawn.random.uniform(2, 5):.4f}"]
        for case, runs in cases.items()
        for (problem, label), own in runs.items()
        for line in lines(own)
    ]
    order = drawn.random.sample(range(len(names)), len(names))
    return {"table": [[row[i] for i in order] for row in rows]}


def a_row_a_run(drawn):
    result = drawn.random.choice(["error", "Best_Fitness", "final value"])
    if drawn.random.random() < 0.3:
        return _listed(drawn, [result], lambda runs: [[figure(one)] for one in runs])
    return _listed(
        drawn,
        [drawn.random.choice(["run", "Seed", "ExecutionId"]), result],
        lambda runs: [[str(i), figure(one)] for i, one in enumerate(runs)],
    )


def a_row_a_summary(drawn):
    names = drawn.random.choice([["Best", "Mean", "Std"], ["min_error", "avg_error", "std_error"]])
    return _listed(drawn, names, lambda runs: [[figure(min(runs)), *moments(runs)]])


def a_column_a_run(drawn):
    return _listed(
        drawn, [f"Run {i + 1}" for i in range(RUNS)], lambda runs: [list(map(figure, runs))]
    )


def a_file_an_algorithm(drawn):
    sides = drawn.sides()
    sides.pop("Best", None), sides.pop("Min", None)
    return {
        label: [["Func.", *sides, "Best", "Mean", "Std"]]
        + [
            [
                problem,
                *(side[problem] for side in sides.values()),
                figure(min(runs)),
                *moments(runs),
            ]
            for (problem, owner), runs in drawn.runs.items()
            if owner == label
        ]
        for label in drawn.algorithms
    }


LAYOUTS = [
    *(means, means_with_spreads, statistics_in_headings, two_rows_of_headings, a_row_a_statistic),
    *(transposed, means_under_conditions, a_row_a_run, a_row_a_summary, a_column_a_run),
    a_file_an_algorithm,
]


def as_csv(rows, delimiter=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    return stream.getvalue()


def as_markdown(rows):
    lines = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def as_latex(rows):
    body = "".join(" & ".join(row) + " \\\\\n" for row in rows)
    body = body.replace("_", r"\_").replace("±", r"$\pm$")
    return f"\\begin{{tabular}}{{{'c' * len(rows[0])}}}\n\\hline\n{body}\\end{{tabular}}\n"


def as_workbook(sheets, merged=()):
    """`sheets` has rows by name, or is the rows of the only one."""
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Sheet1": sheets}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(stream)
    return stream.getvalue()


FORMATS = {
    "csv": as_csv,
    "tsv": lambda rows: as_csv(rows, "\t"),
    "md": as_markdown,
    "tex": as_latex,
    "xlsx": as_workbook,
}
