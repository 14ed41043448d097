"""The `claims` of one of a paper's tables."""

from analysis.reproduction.claims import TESTS
from analysis.reproduction.measured import OF_ALL_RUNS, split
from analysis.reproduction.paper import Claim
from harness.reproduce.columns import Columns
from harness.sweep.document import Node
from suites.errors import unknown

_COMMON = ("claim", "test", "statistic", "algorithm", "problems", "floor")
_RANKED = ("against", "among")
_OWN_KEYS = {
    "reaches": ("count", "limit"),
    "best": ("against", "count"),
    "wins": ("against", "count"),
    "similar": ("against", "count", "factor"),
    "t-test": ("against", "count"),
    "holm": _RANKED,
    "holland": _RANKED,
    "finner": _RANKED,
}
_OF_SEVERAL = ("reaches", "best", "wins", "similar")
_KEYS = (*_COMMON, *_RANKED, "count", "limit", "factor")


def read_claim(node: Node, columns: Columns, own: Node, usual: list[str]) -> Claim:
    """Unless it names others, a claim is about the paper's `own` algorithm and `usual` columns."""
    fields = node.fields(_KEYS, required=["claim", "test"])
    test = fields["test"].text().lower()
    if test not in TESTS:
        raise fields["test"].refusal(unknown("test", test, TESTS))
    for key, field in fields.items():
        if key not in (*_COMMON, *_OWN_KEYS.get(test, ["against"])):
            raise field.refusal(f"the test {test!r} does not take this key")

    def labels(field: Node) -> list[str]:
        return list(dict.fromkeys(map(columns.label, field.items())))

    algorithms = labels(fields.get("algorithm", own))
    if len(algorithms) > 1 and test not in _OF_SEVERAL:
        raise node.refusal(f"the test {test!r} is about one algorithm")
    against = labels(fields["against"]) if "against" in fields else usual
    among = [*(labels(fields["among"]) if "among" in fields else []), *against]
    against, among = (
        [one for one in dict.fromkeys(rivals) if one not in algorithms]
        for rivals in (against, among)
    )
    if not against and test != "reaches":
        raise node.refusal("there is no other algorithm to test against")

    instances = columns.instances
    if "problems" in fields:
        named = (one for item in fields["problems"].items() for one in columns.problem(item))
        instances = list(dict.fromkeys(named))
    statistic = fields["statistic"].text().lower() if "statistic" in fields else "mean"
    with fields.get("statistic", node).blamed():
        columns.check(statistic, instances)
    if test == "t-test" and split(statistic)[1] != "mean":
        raise node.refusal(f"a t-test compares means, not {statistic}")
    if (
        test == "reaches"
        and "limit" not in fields
        and (split(statistic)[0] or statistic in OF_ALL_RUNS)
    ):
        raise node.refusal(f"give the `limit` that {statistic} reaches")
    return Claim(
        fields["claim"].text(),
        test,
        statistic,
        algorithms,
        against,
        among,
        instances,
        count=fields["count"].whole(1, len(instances)) if "count" in fields else None,
        limit=fields["limit"].number() if "limit" in fields else None,
        factor=fields["factor"].number(1) if "factor" in fields else 2.0,
        floor="floor" not in fields or fields["floor"].flag(),
    )
