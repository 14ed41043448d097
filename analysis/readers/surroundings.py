"""What holds for a table's figures by its titles and by its file's name."""

from dataclasses import dataclass
from pathlib import PurePosixPath

from analysis.errors import InputError
from analysis.readers.directions import Doubt, Heeding
from analysis.readers.entries import Defaults
from analysis.readers.formats.sheet import Sheet
from analysis.readers.numbers import has_spread
from analysis.readers.structure.grid import Grid
from analysis.readers.structure.measures import Source
from analysis.readers.structure.tools import BEST_FIT, cec_name
from analysis.readers.words.terms import Meaning
from analysis.readers.words.titles import LONGEST_NAME, RANKS, name_in, problem_in, told


class NoResults(InputError):
    """A table says that it holds something else."""


@dataclass(frozen=True)
class Setting:
    """Where a table stands, and what the user has said."""

    path: PurePosixPath
    sheet: Sheet
    heeding: Heeding
    among_others: bool
    """Whether its file has other tables."""
    measure_said: bool
    """Whether an option, or a sweep beside it, says which way is better."""


class Surroundings:
    def __init__(self, grid: Grid, setting: Setting) -> None:
        self._grid, self._setting, path = grid, setting, setting.path
        self.titles = [*grid.titles, *setting.sheet.titles]
        self.told = told([*self.titles, path.stem])
        # Programs make a folder for each algorithm or problem, and in it `results.csv`.
        self._folders = [] if name_in(path.stem) else [one.name for one in path.parents[:2]]
        places = [*self.titles, path.stem, *filter(str.isalnum, self._folders)]
        self.problem = next(filter(None, map(problem_in, places)), "")
        """The one that a title or the file's name gives, if any."""

    def defaults(self, sources: list[Source], across: str) -> Defaults:
        meant = self._meant(sources)
        lacking = {"problem", "algorithm"} - {column.role for column in self._grid.columns}
        lacking -= {across} if any(source.meant.name for source in sources) else set()
        if not lacking or any(source.columns[0][0].group for source in sources):
            return Defaults("", "", meant)
        titled, names = self._names()
        for role in sorted(lacking):
            by_title = titled or (role == "problem" and any(map(problem_in, self.titles)))
            self._grid.account.take(f"the {role}", "the title" if by_title else "the file's name")
        stem = self._setting.path.stem
        if len(lacking) == 1:
            name = next(iter(names), stem)
            return Defaults(self.problem or name, name, meant)
        if entrant := cec_name(self._setting.path):
            return Defaults(entrant[1], entrant[0], meant | Meaning(dim=entrant[2]))
        rests = (name.replace(self.problem, "").strip(" _-") for name in names)
        algorithm = next(filter(None, rests), "")
        if not self.problem or not algorithm:
            raise InputError(
                "no column names problems or algorithms, and the file's name does not give both, "
                "as DE_F1.csv does"
            )
        return Defaults(self.problem, algorithm, meant)

    def _names(self) -> tuple[bool, list[str]]:
        """Whether the first of the names that the table may go by is a title's, and them all."""
        setting, stem = self._setting, self._setting.path.stem
        titles = map(name_in, self.titles if setting.among_others else ())
        short = [one for one in titles if 0 < len(one.split()) <= LONGEST_NAME]
        own = stem.removesuffix(BEST_FIT) if stem.endswith(BEST_FIT) else name_in(stem)
        folders = map(name_in, self._folders if setting.heeding.several_files else ())
        return bool(short), list(filter(None, [*short, own, *folders]))

    def _meant(self, sources: list[Source]) -> Meaning:
        """What rows and columns say of themselves holds over a title."""
        grid, titled, place = self._grid, self.told, "the title or the file's name"
        if titled.dim and not grid.first("dim") and not any(one.meant.dim for one in sources):
            grid.account.take("the dimension", place)
        unsaid = not grid.first("indicator") and all(one.meant.is_objective for one in sources)
        if unsaid and titled.measure:
            grid.account.take("the measure", place)
        elif unsaid:
            self._check_unnamed_measure()
        headed = grid.first("statistic") or any(one.meant.statistic for one in sources)
        spreads = any(map(has_spread, sources[0].columns[0][0].values[:100]))
        statistic = "" if headed or (spreads and titled.statistic != "median") else titled.statistic
        # A file or a sheet may be one of many, each of a run.
        run = told([self._setting.sheet.name, self._setting.path.stem]).run * grid.among_others
        plain = not (headed or spreads or statistic or grid.first("run"))
        measure = titled.measure * unsaid
        return Meaning(statistic=statistic, measure=measure, dim=titled.dim, run=run * plain)

    def _check_unnamed_measure(self) -> None:
        # Ranks can be ranked again, where there is nothing better.
        if self.told.aside and (self.told.aside != RANKS or self._setting.among_others):
            raise NoResults(f"by its title it holds {self.told.aside}, which are no results")
        if self._setting.measure_said:
            return
        if self.told.rivals:
            raise Doubt(
                f"its title names {' and '.join(self.told.rivals)}, and it may hold either",
                {"if lower is better": "--quoted value", "if higher is better": "--maximise"},
            )
        if self._grid.unknown and not self.told.higher:
            self._grid.account.caution(
                f"{self._grid.unknown} is taken for the results, and lower for better; if higher "
                "is, add --maximise"
            )
