"""Tells the names of problems, of algorithms, and of columns that describe a row."""

import functools
import re
from collections.abc import Callable, Iterable

from analysis.readers.words.terms import key, meaning, meanings, terms

_ROLES = meanings(
    {
        "problem": "problem problems function functions func fun fn benchmark benchmarks instance "
        "instances dataset datasets objfname fid prob task problema funcion función 函数 问题",
        "algorithm": "algorithm algorithms algo alg method methods optimiser optimizer optimisers "
        "optimizers solver metaheuristic algoritmo 算法",
        "dim": "dim dims dimension dimensions dimensionality d ndim nvar nvars dimensión",
        "run": "run seed trial rep repetition replicate replication repeat execution iid "
        "randomseed randomstate",
        "runs": "runs nruns numruns numberofruns ntrials trials nseeds count repeats repetitions",
        "statistic": "statistic statistics stat stats",
        "indicator": "indicator indicators metric metrics measure qualityindicator criterion",
        "budget": "budget maxfes maxfe maxevaluations maxevals maxnfe maxnfes",
        "evaluations": "evaluations evals nfe nfes fe fes nfev nevals fevals elapsedbudget",
        "feasible": "feasible isfeasible",
        "violation": "violation constraintviolation",
        "status": "status state exitstatus runstatus",
    }
)
_LIKELY_ROLES = meanings(
    {
        "problem": "testcase case scenario env environment graph objective objectivefunction",
        "algorithm": "variant config configuration strategy model approach technique heuristic",
    }
)
_ROLE_AFFIXES = re.compile(r"^(?:test|benchmark)(?=[a-z]{4})|(?:name|id|no|number|num|index|idx)$")
_FUNCTIONS = (
    "sphere rastrigin rosenbrock ackley griewan schwefel levy zakharov michalewicz weierstrass "
    "ellips elliptic cigar discus schaffer quartic alpine salomon styblinski dixon powell booth "
    "beale branin easom egg+holder goldstein hartman himmelblau matyas shekel shubert camel "
    "kowalik foxhole penali katsuura happy+cat hgbat lunacek bohachevsky de+jong sum+square "
    "kursawe fonseca viennet welded+beam pressure+vessel spring speed+reducer truss gear+train "
    "cantilever onemax leadingones knapsack bukin drop+wave holder+table langermann trid\\b "
    "mccormick colville perm\\b hartmann cross+in+tray six+hump three+hump qing xin+she"
)
_PROBLEM = re.compile(
    r"(?:\w+/)?(?:f|fn|fun|func|function|problem|prob|instance|inst|g|tp|tf|cf|uf|zdt|dtlz|wfg|maf|"
    r"mw|lz|lsmop|re|rwa|cec|bbob)[ _.-]*f?\d|step\d?(?: \(|$)",
    re.I,
)
_FUNCTION = re.compile(
    rf"(?:(?<![a-z])|(?-i:(?=[A-Z])))(?:{'|'.join(_FUNCTIONS.split()).replace('+', '[ _-]?')})",
    re.I,
)
_ALGORITHMS = (
    "de ga es ep sa ts rs ma ba cs fa hs gd abc aco alo aoa bbo bfgs bo cma cmaes cso eda eo fpa "
    "grasp gsa gwo hho ils jade jaya jso lbfgs mfo mpa mvo nm pso sca sma ssa tlbo vns woa shade "
    "lshade nsga nsgaii nsgaiii moead moea spea ibea rvea smpso mopso clpso sade code epsde cplex "
    "gurobi adam nelder simplex annealing genetic tabu greedy random climbing firefly cuckoo swarm "
    "evolution 2opt 3opt ours our mine proposed baseline rival algorithm algo alg method solver "
    "variant powell pcx"
)
_KNOWN_ALGORITHMS = frozenset(_ALGORITHMS.split())
_HEURISTIC = re.compile("(min|max)(min|max)|(best|worst|first|next)fit|(best|first)improvement")
_NUMBERED = re.compile(r"^\W*\w*\d|[^\W\d][-_.]?\d|^\w+ \d+$")
_STATES = meanings(
    {
        "ok": "ok success successful succeeded done finished complete completed converged solved "
        "optimal feasible valid normal passed maxiter maxiterations maxevals maxfes budget "
        "budgetexhausted target targetreached",
        "failed": "failed fail failure error errored crashed crash exception segfault killed "
        "aborted oom outofmemory cancelled canceled interrupted invalid running pending",
        "infeasible": "infeasible",
    }
)


@functools.lru_cache(maxsize=4096)
def role(heading: str) -> str:
    """Of a column that describes its row, such as `Function ID`; else nothing."""
    word = key(heading)
    return _ROLES.get(word) or _ROLES.get(_ROLE_AFFIXES.sub("", word), "")


def likely_role(heading: str) -> str:
    """Of a column of text, where no other has that role."""
    return _LIKELY_ROLES.get(_ROLE_AFFIXES.sub("", key(heading)), "") or _LIKELY_ROLES.get(
        key(heading), ""
    )


def state(text: str) -> str:
    """`ok`, `failed` or `infeasible`, or nothing for a status that is not known."""
    return _STATES.get(key(text)) or _STATES.get(key(text.partition(":")[0]), "")


def is_problem(name: str) -> bool:
    return bool(_PROBLEM.match(name) or _FUNCTION.search(name[:100]))


def is_algorithm(name: str) -> bool:
    return not is_problem(name) and names_algorithm(name)


def is_either(name: str) -> bool:
    """Whether it is as much an algorithm's as a problem's, as `Powell` and `Levy-PSO` are."""
    return is_problem(name) and names_algorithm(name)


def names_algorithm(name: str) -> bool:
    """Whether it has the name of a well-known one in it."""
    return not _KNOWN_ALGORITHMS.isdisjoint({key(name), *(term.word for term in terms(name))})


def is_heuristic(name: str) -> bool:
    """Whether it is one whose name is all words of headings, such as `Best fit`."""
    return bool(_HEURISTIC.fullmatch(key(name)))


def is_compound(name: str) -> bool:
    """Whether it begins with words joined by a hyphen, as `Min-conflicts` and few headings do."""
    word = re.match(r"[^\W\d_]+(-[^\W\d_]+)+", name)
    return bool(word and (meaning(word[0]).name or is_heuristic(word[0])))


def is_numbered(name: str) -> bool:
    return bool(_NUMBERED.search(name))


def lacks_pattern(name: str) -> bool:
    """Whether it lacks the number, or the well-known name, that most problems have."""
    return not is_problem(name) and not is_numbered(name) and "/" not in name.split(" ")[0][1:-1]


def is_acronym(name: str) -> bool:
    """Whether it is spelled as algorithms' names are: `A`, `iLSHADE`, but not `Best Known`."""
    return sum(map(str.isupper, name)) > (len(name) > 1) * (1 + (" " in name))


def may_be_algorithm(name: str) -> bool:
    return is_acronym(name) or "†" in name or names_algorithm(name)


def mostly(test: Callable[[str], object], names: Iterable[str], sample: int = 200) -> bool:
    """Whether more than half of the first few different names pass."""
    distinct = list(dict.fromkeys(filter(None, names)))[:sample]
    return 2 * sum(bool(test(name)) for name in distinct) > len(distinct)
