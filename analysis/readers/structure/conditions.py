"""Makes sure that rows of one algorithm and problem are runs, which no column tells apart."""

import collections
import itertools

from analysis.readers.account import quoted
from analysis.readers.directions import Doubt, option
from analysis.readers.numbers import roughly
from analysis.readers.structure.grid import KEYS, Column, Grid, consecutive
from analysis.readers.structure.measures import Source
from analysis.readers.structure.picking import LAST
from analysis.readers.structure.roles import is_headed
from analysis.readers.words.names import is_algorithm, is_problem, may_be_algorithm, mostly
from analysis.wording import listed

_MANY_RUNS = 5
_STEPS = _FEW_VALUES = 3

Groups = list[list[int]]


def settle(grid: Grid, sources: list[Source], across: str) -> bool:
    """Whether the rows are runs. Settings that tell problems apart become conditions."""
    named = any(source.meant.name for source in sources)
    summaries = any(source.meant.statistic or source.meant.run for source in sources)
    may_repeat = not named and not summaries and not grid.first("statistic")
    _promote_settings(grid, may_repeat)
    groups = _repeated(grid, grid.having(*KEYS))
    if not groups:
        return bool(grid.first("run")) and not summaries
    results = {column for source in sources for column, _ in source.columns}
    unread = [
        one for one in grid.columns if one.role in ("", "budget", "evaluations", "runs", "step")
    ]
    suspects = [one for one in unread if one not in results or (named and _may_describe(one))]
    suspects = [one for one in suspects if _varies(one, groups)]
    doubled = _repeated(grid, grid.having(*KEYS, "run"))
    judge = _Judge(grid, groups, sources[0].columns[0][0])
    if doubled and (grid.first("run") or not may_repeat):
        culprits = _telling_apart(grid, [one for one in suspects if judge.may_tell(one)], doubled)
    else:
        culprits = [one for one in suspects if judge.is_condition(one)]
    if culprits:
        labels = [source.meant.name for source in sources if source.meant.name]
        raise judge.doubt(culprits, across, labels, may_repeat)
    return bool(grid.first("run")) or may_repeat


def _repeated(grid: Grid, columns: list[Column]) -> Groups:
    return [group for group in grid.groups(columns) if len(group) > 1]


def _varies(column: Column, groups: Groups) -> bool:
    cells = column.cells
    return any(cells[i] != cells[group[0]] for group in groups for i in group)


def _may_describe(column: Column) -> bool:
    """Whether what stands among the algorithms may be a setting, as it has few values."""
    few = 2 * len(column.values) <= len(column.cells)
    return (
        few
        and not is_algorithm(column.heading)
        and (column.whole or not may_be_algorithm(column.heading))
    )


def _promote_settings(grid: Grid, may_repeat: bool) -> None:
    for column in (one for one in grid.columns if one.setting and one.role in ("", "budget")):
        groups = _repeated(grid, grid.having(*KEYS))
        if not _varies(column, groups):
            continue
        if column.numbers_instances and may_repeat:
            # As in BBOB, unless each instance has runs of its own.
            once = not _repeated(grid, [*grid.having(*KEYS), column])
            column.role = "run" * once
        elif column.said or not may_repeat or not column.numeric:
            if column.role == "budget":
                column = Column(column.number, column.levels, column.cells, handle=column.handle)
                grid.columns.append(column)
            column.role = "condition"


def _likelihood(column: Column) -> tuple[bool, bool, int]:
    return not column.role, bool(column.meant.aside), len(column.values)


def _telling_apart(grid: Grid, suspects: list[Column], doubled: Groups) -> list[Column]:
    """As few columns as tell the rows apart, the known and those of few values first."""
    culprits = list[Column]()
    for column in sorted(suspects, key=_likelihood):
        if _varies(column, doubled):
            culprits.append(column)
            doubled = _repeated(grid, [*grid.having(*KEYS, "run"), *culprits])
    return culprits


def _as_names(grid: Grid, column: Column, role: str) -> dict[str, str]:
    """The column that was taken for names only as it is the first may be of the other kind."""
    other = "problem" if role == "algorithm" else "algorithm"
    ways = {f"if {column.shown} names the {role}s": option("column", f"{column.handle}={role}")}
    first = grid.first(other)
    if (
        not first
        or is_headed(first)
        or mostly(is_problem if other == "problem" else is_algorithm, first.values)
    ):
        return ways
    return {
        f"if {algorithms.shown} names the algorithms": " ".join(
            [
                option("column", f"{algorithms.handle}=algorithm"),
                option("column", f"{problems.handle}=problem"),
            ]
        )
        for algorithms, problems in ((first, column), (column, first))
    }


class _Judge:
    def __init__(self, grid: Grid, groups: Groups, result: Column) -> None:
        self._grid, self._groups, self._result = grid, groups, result

    def _cells(self, column: Column) -> list[list[str]]:
        return [[column.cells[i] for i in group] for group in self._groups]

    def _is_planned(self, column: Column) -> bool:
        """Whether most pairs have the same values of it, which what is measured would not."""
        sets = collections.Counter(frozenset(cells) for cells in self._cells(column))
        values, count = sets.most_common(1)[0]
        return len(values) > 1 and count > 1 and 2 * count >= len(self._groups)

    def _is_even(self, column: Column) -> bool:
        counts = (collections.Counter(cells).values() for cells in self._cells(column))
        return all(len(one) > 1 and len(set(one)) == 1 for one in counts)

    def _is_course(self, column: Column) -> bool:
        """Whether the results only ever improve as it grows, as they do within a run."""
        runs = _repeated(self._grid, self._grid.having(*KEYS, "run")) if column.numeric else []
        steps, signs = 0, set()
        for run in runs:
            points = sorted((roughly(column.cells[i]), roughly(self._result.cells[i])) for i in run)
            for (first, before), (second, after) in itertools.pairwise(points):
                if not first < second:
                    return False
                if after != before:
                    steps += 1
                    signs.add(after < before)
        return len(signs) == 1 and steps >= _STEPS

    def may_tell(self, column: Column) -> bool:
        """Of rows that cannot be runs. Anything that is measured differs between them too."""
        measured = column.numeric and not column.whole and not self._is_planned(column)
        ours = column.meant.aside not in ("", "a note") or column.meant.statistic
        index = not column.heading and column.number and column.whole
        return not (ours or index) and (not measured or 2 * len(column.values) <= len(column.cells))

    def is_condition(self, column: Column) -> bool:
        """Of rows that may well be runs."""
        cells, numbered = self._cells(column), bool(self._grid.first("run"))
        once = all(len(set(one)) == len(one) for one in cells)
        if column.role in ("budget", "step") or not column.number:
            return True
        if column.meant.aside not in ("", "a note") or column.role == "runs" or column.picked:
            return False
        if column.meant.is_effort or column.role == "evaluations":
            planned = self._is_planned(column) and self._is_even(column)
            course = column.whole and max(map(len, cells)) > _STEPS and self._is_course(column)
            return not numbered and column.meant.measure != "success rate" and (planned or course)
        if numbered:
            return not once and self._is_set_for_runs(column)
        if not column.heading and column.whole:
            return False
        if self._numbers_runs(column) and min(map(len, cells)) >= _MANY_RUNS:
            column.role = "run"
            self._grid.account.caution(f"{column.shown} is taken for the number of the run")
            return False
        few = 2 * len(column.values) <= len(column.cells)
        lone = len(self._groups) == 1 and (column.whole or not column.numeric)
        return few or lone or self._is_planned(column) or (column.whole and self._is_course(column))

    def _is_set_for_runs(self, column: Column) -> bool:
        """Runs may be numbered through, whatever their settings."""
        alike = {tuple(sorted(cells)) for cells in self._cells(column)}
        if self._is_even(column) or len(alike) == 1 < len(self._groups):
            return True
        if len(column.values) <= _FEW_VALUES:
            self._grid.account.caution(
                f"the runs of one algorithm on one problem differ in {column.shown}, and are "
                "pooled all the same"
            )
        return False

    def _numbers_runs(self, column: Column) -> bool:
        ordered = (
            sorted(cells, key=lambda cell: (len(cell), cell)) for cells in self._cells(column)
        )
        return all(map(consecutive, ordered)) and not self._is_course(column)

    def doubt(
        self, culprits: list[Column], across: str, labels: list[str], may_repeat: bool
    ) -> Doubt:
        grid, first = self._grid, culprits[0]
        group = next(one for one in self._groups if _varies(first, [one]))
        of = " on ".join(
            column.cells[group[0]]
            for name in ("algorithm", "problem")
            for column in grid.having(name)
        )
        values = listed(map(quoted, dict.fromkeys(first.cells[i] for i in group)), 4)
        cause = (
            f"the rows{f' of {of}' * bool(of)} differ in {listed(one.shown for one in culprits)} "
            f"({values}), so they are no repeated runs"
        )
        ways = {}
        # Where nothing else names the problems or the algorithms, the column may.
        unnamed = (
            bool(across) and not mostly(may_be_algorithm, labels) and first.heading not in labels
        )
        if (
            unnamed
            and not first.role
            and (not first.numeric or first.whole)
            and not self._is_course(first)
        ):
            ways = _as_names(grid, first, across)
            if labels and not first.numeric:
                return Doubt(cause, ways)
        ways["to take only some rows"] = " ".join(self._picks(culprits))
        if not any(self._is_course(one) and len(one.values) > 20 for one in culprits):
            ways["to make a problem of each"] = " ".join(
                option("column", f"{one.handle}=condition") for one in culprits
            )
        if may_repeat and len(culprits) == 1 and not first.role:
            if first.numbers_instances:
                ways["to pool a problem's instances"] = option("column", f"{first.handle}=run")
            elif self._numbers_runs(first) and not grid.first("run"):
                ways["if it only numbers the runs"] = option("column", f"{first.handle}=run")
            elif not (
                self._is_planned(first)
                or self._is_even(first)
                or self._is_course(first)
                or grid.first("run")
            ):
                ways["if it is only an outcome of the runs"] = option("ignore", first.handle)
        return Doubt(cause, ways)

    def _picks(self, culprits: list[Column]) -> list[str]:
        """The values that most runs have, and of those the largest; or each run's own last."""
        groups = self._grid.groups(self._grid.having(*KEYS, "run"))
        runs = {row: number for number, group in enumerate(groups) for row in group}
        picks = []
        for column in culprits:
            having = {(column.cells[row], number) for row, number in runs.items()}
            reach = collections.Counter(cell for cell, _ in having)
            values = [one for one in column.values if one in reach] or [""]
            sizes = {one: roughly(one) if column.numeric else 0 for one in values}
            value = max(values, key=lambda one: (reach[one], sizes[one]))
            final = sizes[value] == max(sizes.values()) and reach[value] == len(set(runs.values()))
            # Another file's runs may end elsewhere.
            if self._grid.among_others and self._is_course(column):
                final = False
            if not final and (column.role in ("step", "evaluations") or self._is_course(column)):
                value = LAST
            else:
                runs = {row: number for row, number in runs.items() if column.cells[row] == value}
            picks.append(option("where", f"{column.handle}={value}"))
        return picks
