"""The caution on a lead that rests on optima at the centre of the box or on its diagonal."""

import shlex
from collections.abc import Iterator

from analysis.audit import known
from analysis.statistics.samples import WIN
from analysis.stored.manifest import ProblemRecord
from analysis.study.contest import Contest
from analysis.study.sureness import others, ranked_records, ranks_on
from analysis.wording import listed

_LEAST_SHARE = 0.25
"""A smaller share of the problems cannot carry a lead."""
_SHIFT = "move the optima with the key “shift: 1” on the sweep's problems"
_UNAUDITED = "has not been audited for a bias to such points"
_MOST_CAUTIONS = 3


def bias_cautions(contest: Contest) -> Iterator[str]:
    """For those in first place, and for a control that is found better than others."""
    if not contest.ranks or contest.of_fronts:
        return
    behind = [label for label in contest.ranks if label not in contest.leaders]
    beaten = [label for label, one in contest.against_control.items() if one.mark == WIN]
    leads = {contest.control: beaten} | dict.fromkeys(contest.leaders[:_MOST_CAUTIONS], behind)
    for label, rivals in leads.items():
        if rivals and (caution := _caution(contest, label, rivals)):
            yield caution


def _unplaced(record: ProblemRecord) -> bool:
    """Whether it may be a centred test function of a folder that does not store the place."""
    moved = "shifted" in record.tags or " shift=" in record.id
    return not (record.optimum_at or moved or record.constrained) and record.optimum is not None


def _caution(contest: Contest, label: str, rivals: list[str]) -> str:
    record = contest.study.algorithms[label]
    verdict = known.verdicts().get(record.name) if record else None
    audited = bool(record and verdict and _as_audited(record.parameters, verdict))
    biases = verdict.biases if verdict else []
    if audited and not biases:
        return ""
    records = ranked_records(contest)
    suspects = [name for name, one in records.items() if one.optimum_at in ("centre", "diagonal")]
    if lead := _resting(contest, label, rivals, suspects, "is at the centre or on the diagonal"):
        return f"{lead} {_advice(contest, label, biases, audited)}"
    suspects += [name for name, one in records.items() if _unplaced(one)]
    unknown = "may be at the centre or on the diagonal, for all that the results say"
    if biases and (lead := _resting(contest, label, rivals, suspects, unknown)):
        return f"{lead} {_advice(contest, label, biases, audited)}"
    return ""


def _as_audited(parameters: dict[str, object], verdict: known.Known) -> bool:
    """A parameter that an older folder lacks had what is its default."""
    return all(verdict.parameters.get(name, value) == value for name, value in parameters.items())


def _resting(
    contest: Contest, label: str, rivals: list[str], suspects: list[str], place: str
) -> str:
    """A sentence, if the other problems do not give the lead or are too few to."""
    if not suspects:
        return ""
    rest, shown = others(contest, suspects), contest.study.shown
    share = f"{len(suspects):,} of {len(suspects) + len(rest):,}"
    lead = f"The lead of {shown(label)} rests on problems whose optimum {place} ({share})"
    if not rest:
        return f"{lead}."
    ranks = ranks_on(contest, rest)
    if level := [shown(rival) for rival in rivals if ranks[rival] <= ranks[label]]:
        return f"{lead}: on the rest it is not ahead of {listed(level, 4)}."
    ranks = ranks_on(contest, suspects)
    few = len(rest) < _LEAST_SHARE * (len(suspects) + len(rest))
    return f"{lead}." if few and all(ranks[label] < ranks[rival] for rival in rivals) else ""


def _advice(contest: Contest, label: str, biases: list[str], audited: bool) -> str:
    study, record = contest.study, contest.study.algorithms[label]
    if not record or label in study.imported:
        return f"It was not run here, and {_UNAUDITED}."
    if biases:
        defaults = "" if audited else ", with its default parameters,"
        return (
            f"The audit finds {record.name}{defaults} biased to the {' and the '.join(biases)}, so "
            f"the lead may not carry over to other problems. To see, {_SHIFT}."
        )
    if record.name in known.verdicts():
        return f"With these parameters it {_UNAUDITED}. To tell, {_SHIFT}."
    command = f"metasweep audit {shlex.quote(record.name)}"
    return f"As far as is known here, it {_UNAUDITED}. To tell, run “{command}”, or {_SHIFT}."
