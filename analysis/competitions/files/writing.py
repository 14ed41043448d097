"""Writes a competition's result files: a row a record point, a column a run, and every digit."""

import io

import numpy as np
import scipy.io

from analysis.competitions.protocols import Protocol
from analysis.exchange.entrant import Trials, values_at


def result_file(protocol: Protocol, name: str, number: int, trials: Trials) -> tuple[str, bytes]:
    """The name and the content of the file of one function at one dimension."""
    record, runs, files = trials.record, trials.runs, protocol.files
    points = np.array(protocol.rows(record.dim, record.evaluations))
    errors = values_at(runs, points).T
    errors[np.isnan(errors)] = np.inf
    if files.solved is not None:
        errors[errors < protocol.floor] = files.solved
    path = files.name.format(label=name, number=number, dim=record.dim)
    if path.endswith(".mat"):
        stream = io.BytesIO()
        scipy.io.savemat(stream, {"Min_EV": errors})
        return path, stream.getvalue()
    rows = errors.tolist()
    if files.count_row:
        exact = record.threshold == protocol.floor
        solved_at = runs.first_success if exact else runs.first_within(protocol.floor)
        rows.append(np.nan_to_num(solved_at, nan=record.evaluations).astype(int).tolist())
    return path, "".join(" ".join(map(repr, row)) + "\n" for row in rows).encode()
