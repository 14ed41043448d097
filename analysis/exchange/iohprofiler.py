"""IOHprofiler's format: an index for each function, and a file of runs for each dimension."""

import json
import math
import posixpath
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.exchange.entrant import Log, Measure, Trials, improvements, logs_of
from analysis.exchange.logs import (
    MOST_EVALUATIONS,
    Scenario,
    blocks,
    file_name,
    refuse_miscount,
    unknown_problem,
)
from analysis.exchange.note import Note
from analysis.exchange.tree import Tree
from analysis.stored.manifest import ProblemRecord
from analysis.study.runs import Floats

FORM = "IOHprofiler's files"
MOST_NUMBER = 65_535
"""iohinspector keeps a function's id, a dimension and an instance in 16 bits."""
_COLUMNS = ("evaluations", "raw_y")
_BBOB = (
    "Sphere Ellipsoid Rastrigin BuecheRastrigin LinearSlope AttractiveSector StepEllipsoid "
    "Rosenbrock RosenbrockRotated EllipsoidRotated Discus BentCigar SharpRidge DifferentPowers "
    "RastriginRotated Weierstrass Schaffers10 Schaffers1000 GriewankRosenbrock Schwefel "
    "Gallagher101 Gallagher21 Katsuura LunacekBiRastrigin"
)
BBOB_NAMES = dict(enumerate(_BBOB.split(), 1))
"""As `ioh` writes them. It seldom names the suite, so they are how BBOB's functions are known."""


def is_index(path: str) -> bool:
    return bool(re.fullmatch(r"IOHprofiler_.*\.json", posixpath.basename(path)))


def scenarios(tree: Tree, index: str, note: Note | None) -> Iterator[Scenario]:
    text = tree.text(index)
    # `ioh` prints its numbers as C++ does.
    text = re.sub(r'("(?:[^"\\]|\\.)*")|(-?)\b(inf|nan)\b', _as_json, text)
    try:
        fields = json.loads(text, strict=False)
        label = note.label if note else str(fields["algorithm"]["name"])
        for scenario in fields["scenarios"]:
            record, measure = _problem(fields, int(scenario["dimension"]), note)
            path = tree.beside(index, str(scenario["path"]))
            found = list(blocks(tree, path, _is_heading, _columns))
            refuse_miscount(tree, index, path, len(scenario["runs"]), len(found))
            maximise = fields["maximization"] is True
            pairs = zip(scenario["runs"], found, strict=True)
            logs = [_log(run, lines, maximise) for run, lines in pairs]
            yield Scenario(label, tree.shown(index), fields["function_id"], record, measure, logs)
    except InputError:
        raise
    except KeyError as key:
        raise InputError(f"{tree.shown(index)} lacks the key {key}") from None
    except (ValueError, TypeError, OverflowError, RecursionError) as error:
        raise InputError(f"{tree.shown(index)} is no index of IOHprofiler: {error}") from None


def _as_json(match: re.Match[str]) -> str:
    return match[1] or (f"{match[2]}Infinity" if match[3] == "inf" else "NaN")


def _is_heading(word: str) -> bool:
    return word[0].isalpha()


def _columns(words: list[str]) -> tuple[int, int]:
    return words.index(_COLUMNS[0]), words.index(_COLUMNS[1])


def _problem(fields: Any, dim: int, note: Note | None) -> tuple[ProblemRecord, Measure]:
    number, name = int(fields["function_id"]), str(fields["function_name"])
    if note and (record := note.problems.get((number, dim))):
        return record, "value" if record.optimum is None else "error"
    maximise, suite = fields["maximization"], str(fields.get("suite", "unknown_suite")).lower()
    if not isinstance(maximise, bool):
        raise ValueError("`maximization` must be true or false")
    if BBOB_NAMES.get(number) == name and suite in ("bbob", "unknown_suite") and not maximise:
        return unknown_problem(f"bbob/f{number}", dim, False, FORM), "error"
    return unknown_problem(name, dim, maximise, FORM), "value" if maximise else "unknown"


def _log(run: Any, lines: Floats, maximise: bool) -> Log:
    """The lines have ten decimals, and the last is not the best; the index has that in full."""
    spent, reached, best = int(run["evals"]), int(run["best"]["evals"]), float(run["best"]["y"])
    if not 0 <= reached <= spent <= MOST_EVALUATIONS or not spent:
        raise ValueError(f"a run of {spent} evaluations has its best at {reached}")
    counts, values = lines[:, lines[0] < reached]
    values = np.minimum(values, best) if maximise else np.maximum(values, best)
    counts, values = np.append(counts, [max(reached, 1), spent]), np.append(values, [best, best])
    success = (float(run["first_success"]) or math.nan) if "first_success" in run else None
    return Log(*improvements(counts, values, maximise), int(run["instance"]), success)


def files(
    label: str, functions: Mapping[int, list[Trials]], version: str
) -> Iterator[tuple[str, str]]:
    """The path and the text of each file of one algorithm."""
    for number, dimensions in functions.items():
        record, errors = dimensions[0].record, dimensions[0].measure == "error"
        bbob = record.id == f"bbob/f{number}"
        name = BBOB_NAMES[number] if bbob else record.id
        stem, listed = f"f{number}_{file_name(name)}", []
        for trials in dimensions:
            logs, dim = logs_of(trials), trials.record.dim
            path = f"data_{stem}/IOHprofiler_f{number}_DIM{dim}.dat"
            yield path, "".join(map(_lines, logs))
            listed.append({"dimension": dim, "path": path, "runs": list(map(_listed, logs))})
        index = {
            "version": version,
            "suite": "BBOB" if bbob else "metasweep",
            "function_id": number,
            "function_name": name,
            "maximization": record.maximise and not errors,
            "algorithm": {
                "name": label,
                "info": f"raw_y is the best {'error' if errors else 'value'} so far",
            },
            "run_attributes": ["first_success"],
            "attributes": _COLUMNS,
            "scenarios": listed,
        }
        yield f"IOHprofiler_{stem}.json", f"{json.dumps(index, indent=1)}\n"


def _lines(log: Log) -> str:
    pairs = zip(log.counts.tolist(), log.values.tolist(), strict=True)
    return " ".join(_COLUMNS) + "\n" + "".join(f"{count} {value!r}\n" for count, value in pairs)


def _listed(log: Log) -> dict[str, Any]:
    reached = int(log.counts[np.argmax(log.values == log.values[-1])])
    return {
        "instance": log.instance,
        "evals": int(log.counts[-1]),
        "best": {"evals": reached, "y": float(log.values[-1]), "x": []},
        "first_success": int(np.nan_to_num(log.first_success or 0)),
    }
