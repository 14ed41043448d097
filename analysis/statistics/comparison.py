"""Compares algorithms across problems, by their ranks (Demšar 2006; Derrac et al. 2011)."""

import math
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from analysis.errors import InputError, chosen
from analysis.statistics.adjustment import METHODS, adjust
from analysis.statistics.exact import Integers
from analysis.statistics.exact_friedman import JointLaws, gap_law, joint_laws, squares
from analysis.statistics.paired import SignedRank, signed_ranks
from analysis.statistics.weighted import Weighted, aligned_ranks, quade


@dataclass(frozen=True)
class Test:
    statistic: float
    p: float


@dataclass(frozen=True)
class PostHoc:
    """The test of one mean rank against the control's, with its p-value adjusted in five ways."""

    z: float
    """Positive if the control ranks better."""
    p: float
    holm: float
    holland: float
    finner: float
    hochberg: float
    li: float


@dataclass(frozen=True)
class Comparison:
    """Mean ranks, and the tests on them. A test that does not apply is None.

    The p-values are the approximations that papers print, unless their name says `exact`.
    """

    control: str
    ranks: dict[str, float]
    friedman: Test | None
    """With the correction for ties. It needs three algorithms."""
    friedman_uncorrected: Test | None
    iman_davenport: Test | None
    """From the uncorrected statistic; infinite if all problems give the same strict order."""
    posthoc: dict[str, PostHoc]
    wilcoxon: dict[str, SignedRank]
    dropped: list[str]
    """The problems left out because an algorithm has no value there."""
    table: pd.DataFrame = field(repr=False, compare=False)
    """The values that were ranked."""
    doubled_ranks: Integers = field(repr=False, compare=False)
    """Twice the rank of each value on its problem."""

    @cached_property
    def joint_laws(self) -> JointLaws | None:
        return joint_laws(self.doubled_ranks)

    @cached_property
    def exact_friedman(self) -> float:
        """Friedman's p, which for two algorithms is the sign test's; NaN if too long to count."""
        observed = squares(self.doubled_ranks.sum(axis=0))
        return float(self.joint_laws.squares.p(observed)) if self.joint_laws else math.nan

    @cached_property
    def exact_posthoc(self) -> dict[str, float]:
        """The raw p of each mean rank against the control's; empty if too long to count."""
        law = gap_law(self.doubled_ranks)
        if not law:
            return {}
        sums = dict(zip(self.ranks, self.doubled_ranks.sum(axis=0).tolist(), strict=True))
        gaps = [abs(sums[label] - sums[self.control]) for label in self.posthoc]
        return dict(zip(self.posthoc, law.p(gaps).tolist(), strict=True))

    @cached_property
    def weighted(self) -> dict[str, Weighted | None]:
        """The tests that weigh differences, for two algorithms and two problems or more."""
        values, ranks = self.table.to_numpy(), self.doubled_ranks
        if min(values.shape) < 2:
            return {}
        return {
            "aligned_ranks": aligned_ranks(values),
            "quade": quade(values, ranks, corrected=True),
            "quade_uncorrected": quade(values, ranks, corrected=False),
        }

    def to_dict(self) -> dict[str, Any]:
        tests = {
            "friedman": self.friedman,
            "friedman_uncorrected": self.friedman_uncorrected,
            "iman_davenport": self.iman_davenport,
        }
        return {
            "ranks": dict(self.ranks),
            **{name: asdict(test) for name, test in tests.items() if test},
            "posthoc": {label: asdict(test) for label, test in self.posthoc.items()},
            "wilcoxon": {
                label: {"r_plus": test.r_plus, "r_minus": test.r_minus, "p": test.p}
                for label, test in self.wilcoxon.items()
            },
        }


def compare(table: pd.DataFrame, control: str | None = None) -> Comparison:
    """Compare the columns of `table`, which has a row a problem; lower is better.

    The values are taken as exact. Infinity ranks last, and a problem with a missing value is left
    out. The control defaults to the algorithm that ranks first.
    """
    numbers = _numbers(pd.DataFrame(table))
    whole = numbers.notna().all(axis=1).to_numpy()
    complete = numbers[whole]
    n, k = complete.shape
    if not n or not k:
        raise InputError("there is no problem on which every algorithm has a value")
    ranks = (2 * complete.rank(axis=1)).to_numpy(np.int64)
    means = dict(zip(complete.columns, (ranks.sum(axis=0) / (2 * n)).tolist(), strict=True))
    first = min(means, key=means.__getitem__)
    control = first if control is None else chosen("control", str(control), means)
    others = [label for label in means if label != control]
    paired = signed_ranks((complete[control], complete[label]) for label in others)
    return Comparison(
        control,
        means,
        _corrected_friedman(ranks) if k > 2 else None,
        _friedman(ranks) if k > 1 else None,
        _iman_davenport(ranks) if k > 1 and n > 1 else None,
        _against_control({label: means[label] - means[control] for label in others}, n),
        dict(zip(others, paired, strict=True)),
        [str(problem) for problem in numbers.index[~whole]],
        complete,
        ranks,
    )


def rank_error(algorithms: int, problems: int) -> float:
    """The standard error of the difference of two mean ranks."""
    return math.sqrt(algorithms * (algorithms + 1) / (6 * problems))


def _numbers(table: pd.DataFrame) -> pd.DataFrame:
    labels = pd.Index([str(label) for label in table.columns])
    if labels.has_duplicates:
        raise InputError(f"two columns have the label {labels[labels.duplicated()][0]!r}")
    columns = {}
    for label, (_, column) in zip(labels, table.items(), strict=True):
        try:
            columns[label] = column.to_numpy(float, na_value=np.nan)
        except (TypeError, ValueError):
            raise InputError(
                f"column {label!r} holds more than numbers; the problems' names belong in the index"
            ) from None
    return pd.DataFrame(columns, index=table.index)


def _chi_squared(ranks: Integers) -> Fraction:
    """As a fraction, so that Iman and Davenport's denominator is 0 exactly when it should be."""
    n, k = ranks.shape
    squares = sum((total - n * (k + 1)) ** 2 for total in ranks.sum(axis=0).tolist())
    return Fraction(3 * squares, n * k * (k + 1))


def _friedman(ranks: Integers) -> Test:
    statistic = float(_chi_squared(ranks))
    return Test(statistic, float(special.chdtrc(ranks.shape[1] - 1, statistic)))


def _corrected_friedman(ranks: Integers) -> Test:
    if not _chi_squared(ranks):
        return Test(0.0, 1.0)
    k = ranks.shape[1]
    spread = np.square(ranks - (k + 1.0)).sum()
    statistic = float((k - 1) * np.square((ranks - (k + 1.0)).sum(axis=0)).sum() / spread)
    return Test(statistic, float(special.chdtrc(k - 1, statistic)))


def _iman_davenport(ranks: Integers) -> Test:
    (n, k), chi_squared = ranks.shape, _chi_squared(ranks)
    if chi_squared == n * (k - 1):
        return Test(math.inf, 0.0)
    statistic = float((n - 1) * chi_squared / (n * (k - 1) - chi_squared))
    return Test(statistic, float(special.fdtrc(k - 1, (k - 1) * (n - 1), statistic)))


def _against_control(gaps: dict[str, float], problems: int) -> dict[str, PostHoc]:
    z = np.array(list(gaps.values())) / rank_error(len(gaps) + 1, problems)
    p = 2 * special.ndtr(-np.abs(z))
    rows = np.column_stack([z, p, *(adjust(p, method) for method in METHODS)])
    return {label: PostHoc(*row) for label, row in zip(gaps, rows.tolist(), strict=True)}
