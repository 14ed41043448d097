"""The content of report.json."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from analysis.page.document import Page
from analysis.sections.part import Part
from analysis.study.contest import Contest, Contests


def as_json(found: Contests, page: Page, parts: Sequence[Part]) -> bytes:
    """The first contest stands at the top level, and each indicator's under `indicators`."""
    first = found.leading[0]
    indicators = {key: first for key, one in first.study.apart.items() if one is first.study}
    indicators |= {one.indicator: one for one in (*found.leading, *found.others) if one.indicator}
    content = {
        "findings": page.findings,
        "cautions": page.cautions,
        "readings": page.readings,
        **_contest(first),
        "indicators": {key: _contest(contest) for key, contest in indicators.items()},
        **{key: value for part in parts for key, value in part.record.items()},
    }
    return f"{json.dumps(_strict(content), indent=1, allow_nan=False)}\n".encode()


def _contest(contest: Contest) -> dict[str, Any]:
    study = contest.study
    summary = [
        {
            "problem": problem,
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
        | {name: test and asdict(test) for name, test in duel._asdict().items()}
        for (problem, first, second), duel in contest.duels.items()
        if first == contest.control
    ]
    return {
        "control": contest.control,
        "comparison": contest.comparison and contest.comparison.to_dict(),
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
