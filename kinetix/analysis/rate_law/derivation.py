"""`rate_law`: the overall law of a scheme whose intermediates are steady."""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, Unpack

import sympy as sp

from kinetix.analysis.rate_law import search
from kinetix.analysis.rate_law.balances import Balances, Total, balances_of, long_chain, row_of
from kinetix.analysis.rate_law.comparison import Stage, stages, symbol_values
from kinetix.analysis.rate_law.elimination import ClosedForm, symbol, value_of
from kinetix.analysis.rate_law.keywords import RateLawKeywords
from kinetix.analysis.rate_law.notation import LATEX, TEXT
from kinetix.analysis.rate_law.orders import Start, apparent_orders, at_start
from kinetix.analysis.rate_law.result import Formula, LongChain, SteadyRateLaw
from kinetix.analysis.rate_law.scheme import Scheme
from kinetix.errors import InputError, KinetixWarning, Notice, SolverError, announce, listed
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.reactors.simulate import read_case, simulate

# Beyond these, a closed form would be too long to read, even if there were one.
_MAX_STEADY, _MAX_STEPS, _MAX_OPERATIONS = 12, 40, 3000
# An approximation is worth having only if it is short.
_MAX_CHAIN_OPERATIONS = 100
_AGREEMENT, _TURNOVERS = 1e-6, 100
# Shares at which the user is warned, and beyond which a chain is not long.
_NOTABLE, _SHORT_CHAIN = 0.1, 0.5


@takes_settings()
def rate_law(
    mechanism: Mechanism,
    *,
    steady: str | Sequence[str] | None = None,
    of: str,
    **settings: Unpack[RateLawKeywords],
) -> SteadyRateLaw:
    """Derive d[of]/dt by the steady-state approximation, at a fixed temperature and volume.

    The starting state is set as for `simulate`. The orders are taken there, and the law is
    compared with the full solution that starts from it.

    Args:
        steady: the species to eliminate. By default, the intermediates that `qss="auto"` finds.
        of: the species whose rate of formation is wanted; a reactant's is negative.

    Raises:
        InputError: if the steady species have no steady state.
    """
    given = {**checked_keywords(rate_law, settings), "reactor": "isothermal", "method": "auto"}
    case = read_case(mechanism, {**given, "qss": "off"})
    of = mechanism.species_named(str(of)).name
    with warnings.catch_warnings():
        # The runs inside would only repeat the notices of the case.
        warnings.simplefilter("ignore", KinetixWarning)
        scheme = Scheme(case)
        if not row_of(scheme.steps, [of]):
            raise InputError(f"no reaction makes or uses {of}", "Give --of another species.")
        scheme.check()
        given["time"] = case.end_time
        names = _found(scheme, of, given) if steady is None else _named(scheme, of, steady)
        law = _derive(scheme, names, of, given)
    T = scheme.T if case.has_temperature else None
    law = replace(law, mechanism=mechanism.name, T=T, warnings=(*case.notices, *law.warnings))
    announce(law.warnings)
    return law


def _named(scheme: Scheme, of: str, steady: str | Sequence[str]) -> list[str]:
    if not isinstance(steady, str):
        try:
            steady = [str(name) for name in steady]
        except TypeError:
            raise InputError(f"{steady!r} is not a list of species", "Give their names.") from None
    names = [scheme.mechanism.species[i].name for i in scheme.mechanism.species_indices(steady)]
    if of in names:
        raise InputError(f"{of} is steady, so its rate is zero", "Give --of a reactant or product.")
    for name in names:
        if min(row_of(scheme.steps, [name]).values(), default=0) >= 0:
            cause = f"no reaction consumes {name}, so it cannot be steady"
            raise InputError(cause, "Leave it out of --steady.")
    return names


def _found(scheme: Scheme, of: str, settings: Mapping[str, Any]) -> list[str]:
    """A reactant can turn steady as it runs out, but it is no intermediate."""
    run = simulate(scheme.mechanism, **{**settings, "qss": "auto"})
    found = {interval.species for interval in run.qss} - {of}
    names = [name for name, amount in scheme.start.items() if name in found and not amount]
    names = [n for n in names if min(row_of(scheme.steps, [n]).values(), default=0) < 0]
    if not names:
        raise InputError("--qss auto finds no steady intermediate", "Name them with --steady.")
    return names


def _derive(scheme: Scheme, steady: list[str], of: str, given: Mapping[str, Any]) -> SteadyRateLaw:
    balances, neglected = balances_of(scheme.steps, steady, of, scheme.start)
    start = at_start(scheme, balances)
    values = symbol_values(scheme, balances, start.traced)
    exact, chain, doubts = _closed_forms(balances, start, values)
    approximation = _long_chain(of, chain, exact, start, values)
    orders = apparent_orders(scheme, balances, start)
    doubts += _start_doubts(scheme, start, orders, neglected)
    forms = exact, chain if approximation else None
    comparison: tuple[Stage, ...] = ()
    try:
        timed = {**given, "time": given["time"] or _duration(scheme, start, given)}
        comparison = tuple(stages(scheme, balances, of, forms, timed))
    except SolverError as error:
        deviation = None
        doubts.append(f"the full equations could not be run to compare: {error.cause}")
    else:
        deviation, remarks = _deviation(comparison, of)
        doubts += remarks
    return SteadyRateLaw(
        mechanism=scheme.mechanism.name,
        of=of,
        steady=tuple(steady),
        T=scheme.T,
        text=TEXT.law(of, exact.rate) if exact else None,
        latex=LATEX.law(of, exact.rate) if exact else None,
        expression=exact.rate if exact else None,
        rate=start.rate,
        orders=orders,
        concentrations={
            name: _formula(name, exact.concentrations[name] if exact else None, value)
            for name, value in start.concentrations.items()
        },
        totals=tuple(_total(total, scheme.start) for total in balances.totals),
        constants=tuple(scheme.constants(start.traced, balances.used)),
        long_chain=approximation,
        comparison=comparison,
        deviation=deviation,
        warnings=tuple(map(Notice, doubts)),
    )


def _duration(scheme: Scheme, start: Start, settings: Mapping[str, Any]) -> float:
    """Until the run settles, which one of an order above one may never do."""
    try:
        return float(simulate(scheme.mechanism, **{**settings, "qss": "off"}).time[-1])
    except SolverError:
        if not start.rate:
            raise
        return _TURNOVERS * scheme.total / abs(start.rate)


def _deviation(comparison: Sequence[Stage], of: str) -> tuple[float | None, list[str]]:
    """The first stage is left out, as it may lie in the induction."""
    if not (later := [stage for stage in comparison[1:] if stage.full]):
        return None, [f"the run hardly changes {of}, so the law was not compared with it"]
    misses = [abs(stage.law / stage.full - 1) for stage in later if stage.law is not None]
    if len(misses) < len(later):
        return None, ["this steady state is lost in the course of the run"]
    remark = (
        f"the law differs from the full solution by up to {100 * max(misses):.3g} %: "
        "the steady-state approximation is poor for this mixture"
    )
    return max(misses), [remark] if max(misses) > _NOTABLE else []


def _closed_forms(
    balances: Balances, start: Start, values: Mapping[str, float]
) -> tuple[ClosedForm | None, ClosedForm | None, list[str]]:
    """The exact one and that for long chains, and why there is no exact one."""
    numerical = "the orders are those of the numerical steady state"
    if len(balances.equations) > _MAX_STEADY or len(balances.used) > _MAX_STEPS:
        return None, None, [f"the scheme is too large for a closed form; {numerical}"]
    chained = long_chain(balances)
    problems = {**({"chain": chained} if chained else {}), "exact": balances}
    try:
        found = search.search(problems, values)
    except SolverError as error:
        return None, None, [f"there may be a closed form, but {error.cause}; {numerical}"]
    exact, chain = found.get("exact"), found.get("chain")
    if exact and sp.count_ops(exact.rate) > _MAX_OPERATIONS:
        return None, chain, [f"the closed form is too long to print; {numerical}"]
    if exact and _agrees(exact, start, values):
        return exact, chain, []
    limit = "" if "exact" in found else f" in {search.SECONDS:g} s"
    return None, chain, [f"no closed form was found{limit}; {numerical}"]


def _agrees(form: ClosedForm, start: Start, values: Mapping[str, float]) -> bool:
    """Whether this root of the equations is the state that the species do relax to."""
    pairs = [(form.concentrations[name], c) for name, c in start.state.concentrations.items()]
    pairs += [(form.rate, start.state.rate)] * bool(start.state.rate)
    return all(
        math.isclose(value_of(formula, values), number, rel_tol=_AGREEMENT, abs_tol=1e-100)
        for formula, number in pairs
    )


def _long_chain(
    of: str,
    chain: ClosedForm | None,
    exact: ClosedForm | None,
    start: Start,
    values: Mapping[str, float],
) -> LongChain | None:
    """Only where it is shorter than the exact law, and the chains are long."""
    if not chain or not start.state.rate:
        return None
    error = value_of(chain.rate, values) / start.state.rate - 1
    is_shorter = sp.count_ops(chain.rate) < min(
        _MAX_CHAIN_OPERATIONS, sp.count_ops(exact.rate) if exact else math.inf
    )
    if not (is_shorter and abs(error) < _SHORT_CHAIN):
        return None
    concentrations = {}
    for name, formula in chain.concentrations.items():
        limit = start.concentrations[name]
        concentrations[name] = _formula(name, formula, limit and value_of(formula, values))
    text, latex = TEXT.law(of, chain.rate), LATEX.law(of, chain.rate)
    return LongChain(text, latex, error, concentrations, chain.rate)


def _formula(name: str, expression: Any, value: float | None) -> Formula:
    if expression is None:
        return Formula(None, None, value, None)
    text, latex = (notation.concentration(name, expression) for notation in (TEXT, LATEX))
    return Formula(text, latex, value, expression)


def _total(total: Total, start: Mapping[str, float]) -> Formula:
    weights = {n: sp.Rational(w).limit_denominator(1000) for n, w in total.weights.items()}
    members = sp.Add(*(weight * symbol(f"[{name}]") for name, weight in weights.items()))
    free = symbol(f"[{total.keeper}]")
    text, latex = (
        f"{n.name(total.symbol)} = {n.name(free.name)} + {n.formula(members - free)}".removesuffix(
            " + 0"
        ).replace("+ -", "- ")
        for n in (TEXT, LATEX)
    )
    return Formula(text, latex, total.amount(start), members)


def _start_doubts(
    scheme: Scheme, start: Start, orders: Mapping[str, float], neglected: list[Total]
) -> Iterator[str]:
    absent = [name for name, order in orders.items() if order and scheme.start.get(name) == 0]
    if not orders and not start.rate:
        yield "the steady rate is zero at the start, so it has no orders"
    elif absent:
        size = "has no bound" if start.rate is None else "is 0/0" if start.rate else "is zero"
        yield (
            f"without {listed(absent)} the law {size} at the start, so the orders are for equal "
            "traces of what is absent; give a starting amount, or add intermediates to --steady"
        )
    for total in neglected:
        bound = total.amount({**start.state.concentrations, total.keeper: 0.0})
        if bound > _NOTABLE * scheme.start[total.keeper] > 0:
            yield (
                f"[{total.keeper}] in the law is what is free, and the steady species hold much "
                f"of it; add {total.keeper} to --steady for a law in its total"
            )
