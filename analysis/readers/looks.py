"""What a table's own look says of which way is better, where no name does."""

import collections

from analysis.readers.account import Account
from analysis.readers.directions import Doubt
from analysis.readers.entries import Entry
from analysis.readers.numbers import Bold, is_figure, roughly

_SAMPLED_ENTRIES = 2000


def check_direction(entries: list[Entry], account: Account) -> None:
    """Refuse a table that would be minimised though it looks otherwise."""
    rows = collections.defaultdict[tuple[str, str], list[str]](list)
    for one in entries[:_SAMPLED_ENTRIES]:
        plain = one.measure in ("", "value") and not one.maximised
        if plain and one.statistic in ("", "mean", "median") and is_figure(one.text):
            rows[one.problem, one.dim].append(one.text)
    ways = {"if higher is better": "--maximise", "if lower is": "--quoted value"}
    if _bold_is_highest(list(rows.values())):
        raise Doubt("its highest figures are bold, and nothing names what they measure", ways)
    if rows and all("%" in cell for row in rows.values() for cell in row):
        raise Doubt("its figures are percentages, which may be rates of success, or gaps", ways)
    if _plus_is_higher(list(rows.values())):
        account.caution(
            "+ marks figures above the last column's, as PlatEMO does where higher is better, and "
            "lower is taken for better; if higher is, add --maximise"
        )


def _bold_is_highest(rows: list[list[str]]) -> bool:
    votes = collections.Counter[bool]()
    for row in rows:
        bold = {roughly(cell) for cell in row if isinstance(cell, Bold)}
        low, high = min(map(roughly, row)), max(map(roughly, row))
        if (low in bold) != (high in bold):
            votes[high in bold] += 1
    # A paper may set its own algorithm in bold, whatever its place.
    return votes[True] > 3 * votes[False] and votes[True] >= min(2, len(rows))


def _plus_is_higher(rows: list[list[str]]) -> bool:
    marked = [(cell, row[-1]) for row in rows for cell in row[:-1] if cell.endswith(") +")]
    return bool(marked) and all(roughly(cell) > roughly(last) for cell, last in marked)
