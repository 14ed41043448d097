"""The content of report.json."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from analysis.page.document import Page
from analysis.sections.part import Part
from analysis.study.contest import Contest
from analysis.study.measures import Contests


def as_json(found: Contests, page: Page, parts: Sequence[Part]) -> bytes:
    """The first contest stands at the top level, and each indicator's under `indicators`."""
    first = found.leading[0]
    indicators = {key: first for key, one in first.study.apart.items() if one is first.study}
    indicators |= {
        one.indicator: one
        for one in (*found.leading, *found.others)
        if one.indicator and not one.by_aocc
    }
    content = {
        "findings": page.findings,
        "cautions": page.cautions,
        "readings": page.readings,
        "measure": first.indicator or "final",
        **_contest(first),
        "indicators": {key: _contest(contest) for key, contest in indicators.items()},
        **_beside(found),
        **{key: value for part in parts for key, value in part.record.items()},
    }
    return f"{json.dumps(_strict(content), indent=1, allow_nan=False)}\n".encode()


def _beside(found: Contests) -> dict[str, Any]:
    """The AOCC under its own key, and the final results under theirs if the AOCC leads."""
    if not found.beside:
        return {}
    anytime = found.beside if found.beside.by_aocc else found.leading[0]
    low, high = anytime.study.options.aocc_bounds
    content = {"aocc": {"lower": low, "upper": high, **_contest(anytime)}}
    return content if anytime is found.beside else content | {"final": _contest(found.beside)}


def _across(contest: Contest) -> dict[str, Any]:
    """What `comparison` lacks: the exact p-values, and the further tests."""
    if not (comparison := contest.across):
        return {"exact": None}
    verdicts = contest.against_control
    exact = {
        "friedman": comparison.exact_friedman,
        "posthoc": {
            label: {"p": p, "holm": verdicts[label].p}
            for label, p in comparison.exact_posthoc.items()
        },
        "wilcoxon": {label: test.exact_p for label, test in comparison.wilcoxon.items()},
    }
    weighted = {
        name: test
        and asdict(test) | {"ranks": dict(zip(comparison.ranks, test.ranks, strict=True))}
        for name, test in comparison.weighted.items()
    }
    pairs = [
        {
            "first": one.verdict.first,
            "second": one.verdict.second,
            "exact": one.verdict.p if one.verdict.exact else None,
            "nemenyi": one.nemenyi,
            "conover": one.conover,
            "conover_holm": one.conover_holm,
        }
        for one in contest.all_pairs
    ]
    return {"exact": exact, **weighted, "all_pairs": pairs}


def _contest(contest: Contest) -> dict[str, Any]:
    study = contest.study
    summary = [
        {
            "problem": problem,
            "title": study.problems[problem].title,
            "algorithm": label,
            "quoted": not study.algorithms[label],
            "measure": contest.indicator or study.problems[problem].measure,
            "runs": sample.runs or sample.quoted_runs,
            **sample.figures,
            "improvement": contest.improvement(problem, label),
        }
        for problem in contest.problems
        for label, sample in contest.row(problem).items()
    ]
    tests = [
        {"problem": problem, "algorithm": second}
        | {name: test and vars(test) for name, test in duel._asdict().items()}
        for (problem, _, second), duel in contest.control_duels.items()
    ]
    return {
        "control": contest.control,
        "comparison": contest.comparison and contest.comparison.to_dict(),
        **_across(contest),
        "contradicted": [
            label for label, one in contest.against_control.items() if one.contradicted
        ],
        "summary": summary,
        "against_control": tests,
    }


def _strict(value: Any) -> Any:
    """JSON has no infinity, but Python's `float` and JavaScript's `Number` read it as text."""
    if isinstance(value, dict):
        return {key: _strict(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_strict, value))
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else json.dumps(value)
    return value
