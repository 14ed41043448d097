"""Puts a report's sentences, tables and figures in order."""

from collections.abc import Iterable, Sequence

from analysis.competitions.standing import standing
from analysis.figures.boxes import box_plots
from analysis.figures.critical_difference import diagram
from analysis.figures.curves import convergence, diagnostics
from analysis.figures.fronts import front_plots
from analysis.figures.grids import heat_maps
from analysis.figures.run_times import run_times
from analysis.figures.selection import all_looks, select
from analysis.page.document import Block, Page, Section
from analysis.page.palette import Look
from analysis.page.table import Table
from analysis.sections.cautions import cautions, without_aocc
from analysis.sections.comparison_tables import TESTS, ranking, stacked
from analysis.sections.findings import by_other_indicators, findings
from analysis.sections.part import Part
from analysis.sections.protocol import protocol
from analysis.sections.result_tables import (
    aocc_definition,
    improvement,
    means,
    result_tables,
    summary,
)
from analysis.sections.sureness import how_sure
from analysis.study.contest import Contest
from analysis.study.measures import Contests
from analysis.study.study import Study
from analysis.wording import counted, listed, span


def parts(study: Study, found: Contests) -> list[Part]:
    return [how_sure(found), *([standing(study)] if study.protocol else [])]


def outline(study: Study, found: Contests, added: Sequence[Part]) -> Page:
    both, palette = len(found.leading) > 1, all_looks(found)
    sentences, sections = [], []
    for contest in found.leading:
        sentences += findings(contest, found.scope(contest))
        of = " of fronts" * (both and contest.of_fronts)
        sections += [
            Section(f"Ranking{of}", _filled([ranking(contest)])),
            Section(f"Results{of}", result_tables(contest)),
            Section(f"Tests{of}", _filled(make(contest) for make in TESTS)),
        ]
    sentences += by_other_indicators(found.others) if study.apart else []
    # After the first ranking, which the opening lines are about.
    sections[1:1] = [section for part in added for section in part.sections]
    sentences += [sentence for part in added for sentence in part.findings]
    sections += [_beside(found.beside)] if found.beside else []
    sections += [Section("Other indicators", _other_indicators(found.others))]
    sections += [*_figures(found, palette), Section("Protocol", protocol(study, found))]
    algorithms = counted(len(study.algorithms), "algorithm")
    return Page(
        f"{algorithms} on {counted(len(study.problems), 'problem')}",
        sentences,
        sections,
        _subtitle(study),
        [*cautions(study, found), *(caution for part in added for caution in part.cautions)],
        {study.shown(label): look.colour for label, look in palette.items()},
        study.readings,
    )


def _filled(tables: Iterable[Table]) -> list[Table]:
    return [table for table in tables if table.rows]


def _beside(contest: Contest) -> Section:
    sentences = [*(findings(contest) if contest.ranks else ()), *without_aocc(contest)]
    blocks: list[Block] = [" ".join(sentences)] if sentences else []
    blocks += _filled([ranking(contest)])
    if contest.by_aocc:
        table = means(contest, folded=bool(contest.across))
        return Section("AOCC", [aocc_definition(contest.study), *blocks, table])
    return Section("Final results", [*blocks, *result_tables(contest)])


def _other_indicators(contests: list[Contest]) -> list[Table]:
    if not contests:
        return []
    tables = [
        means(contest, folded=contest.indicator not in ("igd", "hypervolume"))
        for contest in contests
    ]
    tables += [
        stacked(contests, summary, "All figures, by indicator"),
        stacked(contests, improvement),
        stacked(contests, ranking, "Mean ranks and the tests against the control, by indicator"),
    ]
    return _filled([*tables, *(stacked(contests, make) for make in TESTS)])


def _figures(found: Contests, palette: dict[str, Look]) -> list[Section]:
    selections = [select(contest, palette) for contest in found.leading]
    final = [one for one in (*found.leading, found.beside) if one and not one.indicator]
    single = [select(contest, palette) for contest in final]
    fronts = [one for one in selections if one.contest.of_fronts]
    figures: dict[str, list[Block]] = {
        "Convergence": [figure for one in single for figure in convergence(one)],
        "Box plots": [figure for one in selections for figure in box_plots(one)],
        "Run times": [figure for one in single for figure in run_times(one)],
        "Critical difference": [
            figure for one in found.leading for figure in diagram(one, palette)
        ],
        "Fronts": [figure for one in fronts for figure in front_plots(one, found.fronts)],
        "Parameters": [figure for one in found.leading for figure in heat_maps(one)],
        "Diagnostics": [block for one in selections for block in diagnostics(one)],
    }
    return [Section(title, blocks) for title, blocks in figures.items()]


def _subtitle(study: Study) -> str:
    if not study.runs:
        return f"All figures are quoted from {listed(study.tables)}."
    runs = {len(one) + len(one.failures) + one.missing for one in study.runs.values()}
    budgets = {subject.evaluations or 0 for subject in study.problems.values()}
    seeds = sorted({sweep.seed for sweep in study.sweeps.values()})
    seeded = f", from seed{'s' * (len(seeds) > 1)} {listed(map(str, seeds))}" * bool(seeds)
    return f"{span(runs, 'run')} of {span(budgets, 'evaluation')} each{seeded}."
