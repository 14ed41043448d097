"""Where what was run differs from a protocol."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from analysis.competitions.protocols import Case, Protocol
from analysis.stored.manifest import Manifest, ProblemRecord
from analysis.wording import counted, listed


def named(cases: Iterable[Case | ProblemRecord]) -> str:
    """Such as `cec2022/f1 and cec2022/f2 at D = 10`."""
    ids: dict[int, list[str]] = {}
    for one in cases:
        ids.setdefault(one.dim, []).append(one.id)
    dims: dict[tuple[str, ...], list[str]] = {}
    for dim, names in ids.items():
        dims.setdefault(tuple(names), []).append(str(dim))
    return "; ".join(f"{listed(names, 3)} at D = {listed(own)}" for names, own in dims.items())


def of_runs(
    protocol: Protocol, problems: Sequence[ProblemRecord], runs: Collection[int]
) -> Iterator[str]:
    """Those in the problems, the numbers of runs and the budgets."""
    records = {(one.id, one.dim): one for one in problems}
    # A function that is not scored need not be handed in.
    unscored = protocol.score.without if protocol.score else ()
    due = [case for case in protocol.cases if case.number not in unscored]
    if lacking := [case for case in due if case.key not in records]:
        yield (
            f"problems: {len(lacking):,} of the {len(due):,} functions and dimensions are missing "
            f"({named(lacking)})"
        )
    if other := sorted(set(runs) - {protocol.runs}):
        yield f"runs: {listed(map(str, other))}, not {protocol.runs}"
    budgets = {
        f"{records[case.key].evaluations:,}, not {case.evaluations:,}, at D = {case.dim}": None
        for case in protocol.cases
        if case.key in records and records[case.key].evaluations != case.evaluations
    }
    if budgets:
        yield f"evaluations: {'; '.join(budgets)}"


def of_sweep(protocol: Protocol, sweep: Manifest) -> Iterator[str]:
    yield from of_runs(protocol, sweep.problems, [sweep.runs])
    keys = {case.key for case in protocol.cases}
    inside = [one for one in sweep.problems if (one.id, one.dim) in keys]
    if extra := [one for one in sweep.problems if (one.id, one.dim) not in keys]:
        yield f"problems: {counted(len(extra), 'other')}, which no score counts ({named(extra)})"
    if off := [one for one in inside if not has_record_points(protocol, one)]:
        yield f"record points: the trace is not exact at the protocol's ({named(off)})"
    if off := [one for one in inside if one.threshold != protocol.floor]:
        yield f"threshold: not {protocol.floor:g} ({named(off)})"
    if off := [one for one in inside if one.start]:
        yield f"start: not from the whole box ({named(off)})"
    if sweep.floor not in (None, protocol.floor):
        yield f"floor: {sweep.floor:g}, not {protocol.floor:g}"


def has_record_points(protocol: Protocol, record: ProblemRecord) -> bool:
    """Every trace has the first and the last evaluation."""
    held = {1, *record.record_points, record.evaluations}
    return held.issuperset(protocol.rows(record.dim, record.evaluations))
