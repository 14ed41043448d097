"""Puts a quoted figure into its problem's measure, and holds it against the optimum."""

from dataclasses import replace
from decimal import Decimal

from analysis.errors import InputError
from analysis.readers.directions import Doubt
from analysis.readers.numbers import Printed
from analysis.readers.quotes import Quote
from analysis.statistics.fronts import INDICATORS
from analysis.study.study import Pair, Study
from analysis.summaries import ERROR_FLOOR
from analysis.wording import listed


def in_measure(study: Study, name: str, problem: str, quote: Quote) -> Quote:
    subject, told = study.problems[problem], study.options.quoted
    record = subject.record
    if not record:
        return _with_best(quote, subject.maximise)
    if (subject.measure == "front") != (told in INDICATORS):
        valid = INDICATORS if subject.measure == "front" else ("error", "value")
        raise InputError(
            f"{name}: say what its figures for {problem} are, with --quoted {'|'.join(valid)}"
        )
    told = told or next(iter(sorted(filter(None, quote.measures))), None)
    if subject.measure == "front":
        return _with_best(quote, told == "hypervolume")
    if record.optimum is None:
        if subject.measure == "error" and told == "value":
            raise InputError(f"{name} gives values, but the runs on {problem} have only errors")
        if subject.measure != "error" and told == "error":
            raise InputError(f"{name} gives errors, but {problem} has no known optimum")
        return _with_best(quote, subject.maximise)
    if told == "value" and len(set(record.optima)) > 1:
        raise InputError(
            f"{name} gives values, but each instance of {problem} has its own optimum; quote errors"
        )
    if told == "value":
        quote = _with_best(quote, record.maximise)
        return _as_errors(quote, record.optimum, -1 if record.maximise else 1)
    if not told and (record.optimum or record.maximise):
        for number in [float(one.value) for one in _levels(quote)] + quote.values:
            if number < -subject.floor or abs(number - record.optimum) < abs(number):
                raise Doubt(
                    f"{name}: {number:g} for {problem}, whose optimum is {record.optimum:g}, may "
                    "be an objective value or an error",
                    {"if they are values": "--quoted value", "if errors": "--quoted error"},
                )
    return _with_best(quote, False)


def _levels(quote: Quote) -> list[Printed]:
    return [one for name, one in quote.figures.items() if name != "std"]


def _with_best(quote: Quote, maximise: bool) -> Quote:
    """The least is the best or the worst, as the direction has it."""
    if not quote.figures.keys() & {"min", "max"}:
        return quote
    names = {"min": "worst", "max": "best"} if maximise else {"min": "best", "max": "worst"}
    extremes = {names[name]: one for name, one in quote.figures.items() if name in names}
    others = {name: one for name, one in quote.figures.items() if name not in names}
    return replace(quote, figures=extremes | others)


def _as_errors(quote: Quote, optimum: float, sign: int) -> Quote:
    def error(printed: Printed) -> Printed:
        gap = sign * (printed.value - Decimal(repr(optimum)))
        # The optimum itself, rounded for print, is no error.
        return (
            Printed(Decimal(0), Decimal(0))
            if abs(gap) <= printed.slack
            else printed._replace(value=gap)
        )

    figures = {name: one if name == "std" else error(one) for name, one in quote.figures.items()}
    return replace(quote, figures=figures, values=[sign * (one - optimum) for one in quote.values])


def remark_on_optima(study: Study, name: str, pairs: list[Pair]) -> None:
    beaten: dict[str, list[str]] = {}
    for problem, label in pairs:
        if optimum := _beaten(study, problem, study.quotes[problem, label]):
            beaten.setdefault(optimum, []).append(f"{study.shown(label)} on {problem}")
    for optimum, where in beaten.items():
        doubt = (
            ""
            if "best known" in optimum
            else (
                ", which cannot be; they may be of another function or an infeasible point, or "
                "misprinted. They are ranked as they stand"
            )
        )
        study.remarks.append(f"Figures of {name} lie {optimum}{doubt}: {listed(where, 4)}.")


def _beaten(study: Study, problem: str, quote: Quote) -> str:
    """Which optimum a figure is better than, beyond what its rounding explains."""
    subject, floor = study.problems[problem], max(study.problems[problem].floor, ERROR_FLOOR)
    figures = [(float(one.value), float(one.slack)) for one in _levels(quote)]
    figures += [(value, 0.0) for value in quote.values]
    record = subject.record
    if subject.measure == "error":
        if not any(value + slack < -floor for value, slack in figures):
            return ""
        side = "above" if record and record.maximise else "below"
        proven = not record or record.optimum_proven
        return f"{side} the {'proven optimum' if proven else 'best known value'}"
    if record or not quote.optimum or subject.maximise or subject.measure != "value":
        return ""
    optimum, margin = float(quote.optimum.value), float(quote.optimum.slack) + floor
    # Figures that are nearer to 0 than to the optimum are errors.
    values = [one for one in figures if abs(one[0] - optimum) <= abs(one[0])]
    below = any(value + slack < optimum - margin for value, slack in values)
    return "below the optimum that the table gives" * below
