"""`fit_rates`: rate constants from concentrations measured over time."""

import math
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations as choose
from statistics import mode
from typing import Unpack

import numpy as np

from kinetix.analysis.fitting.coefficients import coefficients, doubts
from kinetix.analysis.fitting.estimation import Estimate, chi_squared, estimate, fits_as_well
from kinetix.analysis.fitting.free_constants import FreeConstants, Selection, free_constants
from kinetix.analysis.fitting.measurements import CONCENTRATION, SHARE, Experiment, read_experiments
from kinetix.analysis.fitting.noise import FLOORS
from kinetix.analysis.fitting.predictions import Predictions, Setup, set_up, temperatures_of
from kinetix.analysis.fitting.rate_fit import Combination, FittedExperiment, Parameter, RateFit
from kinetix.analysis.fitting.signals.detectors import Detectors, Factors, read_detectors
from kinetix.constants import GAS_CONSTANT
from kinetix.errors import InputError, Notice, announce, listed
from kinetix.formats.tables.columns import Table
from kinetix.mechanism.grammars.shown_units import read_units
from kinetix.mechanism.keywords import FitKeywords
from kinetix.mechanism.mixtures import third_body_apart
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.rates import Arrhenius
from kinetix.mechanism.settings import Settings, read_choice, read_settings
from kinetix.mechanism.signatures import checked_keywords, takes_settings
from kinetix.reactors.simulate import check_mechanism
from kinetix.thermo.model import Array
from kinetix.units import Quantity

__all__ = ["RateFit", "fit_rates"]

# Slopes come from differences, which need runs this accurate whatever the file asks for.
_RTOL = 1e-9
_CURVE_POINTS = 150
_OUTLYING, _MOST_SWAPPED, _OTHER_START = 5.0, 12, 0.2
# A curve may pass a limit of detection by this factor, since the limit is a few times the noise.
_ABOVE_LIMIT = 2.0


@takes_settings(before="progress")
def fit_rates(
    mechanism: Mechanism,
    data: Table | Sequence[Table],
    *,
    free: Selection | None = None,
    free_ea: Selection | None = None,
    noise: str = "auto",
    response: Factors | None = None,
    absorption: Factors | None = None,
    path_length: Quantity | None = None,
    progress: Callable[[int], None] | None = None,
    **settings: Unpack[FitKeywords],
) -> RateFit:
    """Fit rate constants to concentrations, shares or absorbances, from the mechanism's own.

    What a table does not say of its experiments is set as for `simulate`.

    Args:
        data: a CSV or .xlsx file or a mapping of headings to arrays, or a list of these. It has
            "time (s)" and species like "HBr (mM)", and may have "experiment", "T (K)",
            "initial H2 (mM)" and "sigma HBr". Shares are headed like "SM (area %)", and
            absorbances like "A 420 nm".
        free: the reactions whose k is fitted, counted from 1: numbers, "1,3-5" or "all".
        free_ea: likewise, those whose A and Ea are both fitted.
        noise: "relative" to the value, "constant" for each species, or "auto" to estimate it.
        response: for shares, each species' area per mole, or "fit": "A:1,B:1.3,C:fit". Default: 1.
        absorption: for absorbances, each absorber's coefficient in L/mol/cm, or "fit":
            "A@420:1200,B:fit,baseline:fit". A name without a wavelength holds at all of them.
        path_length: of the cell, in cm. Default: 1.
        progress: called with the number of runs so far.
    """
    arguments = checked_keywords(fit_rates, settings)
    check_mechanism(mechanism)
    given, noise = read_settings({**arguments, "rtol": _RTOL}), read_choice(tuple(FLOORS), noise)
    given = third_body_apart(mechanism, given)
    experiments, notices = read_experiments(data, mechanism, absorption is not None)
    detectors = read_detectors(mechanism, experiments, response, absorption, path_length)
    notices += _equal_responses(experiments) if response is None else ()
    setups = [set_up(mechanism, given, experiment) for experiment in experiments]
    temperatures = [T for setup in setups for T in temperatures_of(setup)]
    if len(set(temperatures)) > 1 and (bare := [s for s in setups if not s.case.has_temperature]):
        raise InputError(f"{bare[0].name} has no temperature, but others do", "Give it one.")
    # The means of one thermostat's readings differ, but say nothing of an activation energy.
    if 0 < np.ptp(temperatures) <= max(each.T_scatter for each in experiments):
        temperatures = [float(np.mean(temperatures))]
    constants = free_constants(mechanism, free, free_ea, temperatures)
    _check_count(constants, setups, detectors)
    model = Predictions(constants, setups, detectors, progress)
    found = estimate(model, noise)
    fitted = tuple(_experiments(model, found, experiments))
    factors = {each.name: each for each in coefficients(model, found)}
    parameters = {parameter.name: parameter for parameter in _parameters(constants, found)}
    reading = model.reading(found.x)
    leverage = found.uncertainty.leverage + reading.leverage
    total, freedom = chi_squared(model, reading.values, leverage)
    notices += [notice for each in fitted for notice in each.curves.warnings]
    notices += _fixed_slopes(constants, temperatures, bool(found.faults))
    if found.faults:
        advice = "the intervals mean little; check the scheme, the units and what is free"
        notices.append(Notice(f"the fit is poor: {'; '.join(found.faults)}. So {advice}"))
        notices += _outliers(fitted)
    notices += _passed_limits(experiments, fitted)
    notices += _swaps(model, found)
    notices += _overruled(mechanism, given, setups)
    notices += doubts(factors, experiments, fitted)
    unknown = tuple(name for name, each in parameters.items() if not each.determined)
    unknown += tuple(name for name, each in factors.items() if not each.determined)
    if unknown:
        notices.append(Notice(f"the data do not determine {listed(unknown)}"))
    combinations = tuple(_combinations(constants, found, parameters))
    notices += _open_ratios(constants, found, combinations)
    result = RateFit(
        mechanism=_updated(constants, found, data, unknown),
        reactor=setups[0].case.reactor,
        T=constants.T if setups[0].case.has_temperature else None,
        parameters=parameters,
        undetermined=unknown,
        combinations=combinations,
        noise=found.noise.kinds,
        reduced_chi_squared=total / freedom if freedom >= 1 else None,
        is_poor=bool(found.faults),
        experiments=fitted,
        warnings=tuple(dict.fromkeys(notices)),
        coefficients=factors,
    )
    announce(result.warnings)
    return result


def _equal_responses(experiments: Sequence[Experiment]) -> Iterator[Notice]:
    shares = {p.unit.lower() for each in experiments for p in each.points if p.quantity == SHARE}
    if not all(unit == "%" or "mol" in unit for unit in shares):
        yield Notice(
            "every species is taken to give the same area per mole; if not, give --response"
        )


def _check_count(constants: FreeConstants, setups: Sequence[Setup], detectors: Detectors) -> None:
    points = sum(len(setup.points) - len(setup.unsure) for setup in setups)
    # The last share of a row follows from the others.
    points -= sum(len({p.row for p in each.points if p.quantity == SHARE}) for each in setups)
    factors = (detectors.response, *detectors.absorption.values())
    unknowns = len(constants) + sum(value is None for each in factors for value in each.values())
    if points <= unknowns:
        raise InputError(
            f"the fit and its errors need at least {unknowns + 1} values after the start, "
            f"and there {'is' if points == 1 else 'are'} {points}",
            "Add measurements, or free fewer reactions.",
        )


def _fixed_slopes(
    constants: FreeConstants, temperatures: Sequence[float], is_poor: bool
) -> Iterator[Notice]:
    """Of data at several temperatures, if the fit is poor or has one k for them all."""
    rates = [reaction.rate for reaction in constants.mechanism.reactions]
    fixed = [n for n in constants.scaled if n not in constants.tilted]
    fixed = [n for n in fixed if constants.start(n)[0].startswith("k")]
    is_flat = all(isinstance(rate, Arrhenius) and not (rate.b or rate.Ea) for rate in rates)
    if fixed and (count := len(set(temperatures))) > 1 and (is_poor or is_flat):
        names = listed([f"k{n + 1}" for n in fixed])
        effect = "cannot change with T" if is_flat else "must keep the file's Ea"
        numbers = ",".join(str(n + 1) for n in sorted([*fixed, *constants.tilted]))
        yield Notice(
            f"the data have {'two' if count == 2 else count} temperatures, from "
            f"{min(temperatures):.6g} to {max(temperatures):.6g} K, but {names} {effect}; fit the "
            f"activation energies too, with --free-ea {numbers}"
        )


def _passed_limits(
    experiments: Sequence[Experiment], fitted: Sequence[FittedExperiment]
) -> Iterator[Notice]:
    """A cell like `<0.1` does not steer the fit, but can show it to be wrong."""
    for experiment, each in zip(experiments, fitted, strict=True):
        for limit in experiment.limits:
            curve = each.curves.concentrations[limit.species]
            value = np.interp(limit.time, each.curves.time, curve, right=0.0)
            if value > _ABOVE_LIMIT * limit.value:
                shown = each.table_units
                yield Notice(
                    f"the fit has {limit.species} at {shown.text(float(value), 'mol/L', '.3g')} at "
                    f"{shown.text(limit.time, 's', 'g')} in {each.name}, where the table says it "
                    f"is below {shown.value(limit.value, 'mol/L'):.3g}"
                )
                break


def _outliers(experiments: Sequence[FittedExperiment]) -> Iterator[Notice]:
    """A point that is far from the line between its neighbours, which lie close together."""
    for each in experiments:
        for k in range(1, len(each.species) - 1):
            before, value, after = each.observed[k - 1 : k + 2]
            is_curve = len(set(each.species[k - 1 : k + 2])) == 1
            nearest = min(abs(value - before), abs(value - after))
            if is_curve and nearest > _OUTLYING * max(abs(after - before), abs(before) / 4):
                time = each.table_units.text(each.time[k], "s", "g")
                point = f"{each.species[k]} at {time} in {each.name}"
                yield Notice(f"{point} is far from its neighbours; check it for a slip")
                return


def _swaps(model: Predictions, found: Estimate) -> Iterator[Notice]:
    """The product of two steps in a row does not show which of them is the faster."""
    starts, axes = [*map(model.free.start, model.free.scaled)], np.eye(len(found.x))
    has_spectra = bool(model.instruments.detectors.absorption)
    other_way = ", or giving its absorption coefficient," * has_spectra
    known = [n for n in range(len(starts)) if found.uncertainty.is_determined(axes[n])]
    for a, b in choose(known[:_MOST_SWAPPED], 2):
        gap = math.log(starts[b][1] / starts[a][1]) + found.x[b] - found.x[a]
        differ = abs(gap) > found.uncertainty.half_width(axes[a] - axes[b])
        swapped = found.x + gap * (axes[a] - axes[b])
        if starts[a][2] == starts[b][2] and differ and fits_as_well(model, found, swapped):
            yield Notice(
                f"{starts[a][0]} and {starts[b][0]} fit as well the other way round; measuring an "
                f"intermediate{other_way} would tell "
                "which is which"
            )


def _overruled(mechanism: Mechanism, given: Settings, setups: Sequence[Setup]) -> Iterator[Notice]:
    for typed, asked in (given.concentrations or {}).items():
        name = mechanism.species_named(typed).name
        starts = [(setup.settings.concentrations or {}).get(name, 0.0) for setup in setups]
        if min(abs(start - asked) for start in starts) > _OTHER_START * asked:
            yield Notice(f"{name} starts at the table's {starts[0]:.4g} mol/L, not at {asked:g}")


def _updated(
    constants: FreeConstants, found: Estimate, data: object, unknown: Sequence[str]
) -> Mechanism:
    mechanism = constants.applied(found.x[: len(constants)])
    tables = data if isinstance(data, list | tuple) else [data]
    files = [os.fspath(table) for table in tables if isinstance(table, str | os.PathLike)]
    remark = f"Reactions fitted to measurements: {listed([str(n + 1) for n in constants.scaled])}."
    remark += f" The data do not determine {listed(unknown)}." if unknown else ""
    remark += " The fit is poor." if found.faults else ""
    description = f"{mechanism.description}\n{remark}".strip()
    return replace(mechanism, description=description, files=(*mechanism.files, *files))


def _experiments(
    model: Predictions, found: Estimate, experiments: Sequence[Experiment]
) -> Iterator[FittedExperiment]:
    grids = []
    for setup in model.setups:
        times = [point.time for point in setup.points if point.time]
        early = np.geomspace(min(times) / 2, max(times), _CURVE_POINTS)
        grids.append(np.union1d(np.linspace(0, max(times), _CURVE_POINTS), [*early, *times]))
    fitted, first = model.values(found.x), 0
    runs = model.simulations(found.x, grids)
    for setup, run, experiment in zip(model.setups, runs, experiments, strict=True):
        molar = [point.unit for point in setup.points if point.quantity == CONCENTRATION]
        written = [experiment.time_unit, experiment.T_unit, *([mode(molar)] if molar else [])]
        rows = slice(first, first := first + len(setup.points))
        yield FittedExperiment(
            name=setup.name,
            T=None if run.T is None else float(run.T[0]),
            initial={name: float(c[0]) for name, c in run.concentrations.items() if c[0]},
            species=tuple(point.species for point in setup.points),
            time=np.array([point.time for point in setup.points]),
            observed=model.observed[rows],
            fitted=fitted[rows],
            sigma=found.noise.sigma[rows],
            quantity=tuple(point.quantity for point in setup.points),
            curves=run,
            readings=model.curves(found.x, setup, run),
            points=tuple(setup.points),
            table_units=read_units(written),
        )


def _interval(found: Estimate, weights: Array, start: float, is_energy: bool) -> list[float]:
    """The value and its limits. `weights` times the variables is added to an Ea, or to a ln k."""
    centre, half = float(weights @ found.best), found.uncertainty.half_width(weights)
    changes = [float(weights @ found.x), centre - half, centre + half]
    if is_energy:
        return [start + change for change in changes]
    return [math.exp(min(math.log(start) + change, 700.0)) for change in changes]


def _parameters(constants: FreeConstants, found: Estimate) -> Iterator[Parameter]:
    axes = np.eye(len(found.x))
    for column, position in enumerate(constants.scaled):
        reaction, number = constants.mechanism.reactions[position], position + 1
        name, k, unit = constants.start(position)
        has_k = found.uncertainty.is_determined(axes[column])
        entries = [(name, unit, k, axes[column], has_k)]
        if position in constants.tilted:
            rate = reaction.rate
            assert isinstance(rate, Arrhenius)
            tilt = axes[len(constants.scaled) + constants.tilted.index(position)]
            has_ea, energy = found.uncertainty.is_determined(tilt), tilt * constants.energy_unit
            ln_A = axes[column] + energy / (GAS_CONSTANT * constants.T)
            of_A = f"{unit}/K^{rate.b:g}" if rate.b else unit
            entries.append((f"A{number}", of_A, rate.A, ln_A, has_k and has_ea))
            entries.append((f"Ea{number}", "J/mol", rate.Ea, energy, has_ea))
        for name, unit, start, weights, is_known in entries:
            value, low, high = _interval(found, weights, start, name.startswith("Ea"))
            known = Parameter(name, number, reaction.equation, unit, start, value, low, high, True)
            yield known if is_known else replace(known, low=None, high=None, determined=False)


def _combinations(
    constants: FreeConstants, found: Estimate, parameters: Mapping[str, Parameter]
) -> Iterator[Combination]:
    names = [constants.start(position)[0] for position in constants.scaled]
    names += [f"Ea{position + 1}" for position in constants.tilted]
    errors, count = found.uncertainty, len(constants.scaled)
    for is_energy, block in ((False, range(count)), (True, range(count, len(names)))):
        for weights in errors.combinations(errors.undetermined(block)):
            terms = {names[n]: float(weights[n]) for n in np.flatnonzero(weights)}
            starts = [(parameters[name].start, weight) for name, weight in terms.items()]
            if is_energy:
                start = sum(value * weight for value, weight in starts)
                value, low, high = _interval(found, weights * constants.energy_unit, start, True)
            else:
                start = math.exp(sum(math.log(value) * weight for value, weight in starts))
                value, low, high = _interval(found, weights, start, False)
            name = _sum(terms) if is_energy else _product(terms)
            is_ratio = not is_energy and sorted(terms.values()) == [-1, 1]
            statement = (
                f"{listed(list(terms))} are known only as {'the ratio ' * is_ratio}{name} = "
                f"{value:.4g}{' J/mol' * is_energy} ({low:.4g} to {high:.4g})"
            )
            yield Combination(name, terms, value, low, high, statement)


def _open_ratios(
    constants: FreeConstants, found: Estimate, combinations: Sequence[Combination]
) -> Iterator[Notice]:
    """More precise data would give these ratios, but never the constants in them."""
    errors, stated = found.uncertainty, [set(each.terms) for each in combinations]
    for pair in errors.opposed(errors.undetermined(range(len(constants.scaled)))):
        first, second = (constants.start(constants.scaled[n])[0] for n in pair)
        if {first, second} not in stated:
            yield Notice(f"{first} and {second} act only as the ratio {second}/{first}")


def _product(terms: Mapping[str, float]) -> str:
    def side(sign: int) -> list[str]:
        powers = ((name, sign * power) for name, power in terms.items() if sign * power > 0)
        return [name if power == 1 else f"{name}^{power:g}" for name, power in powers]

    above, below = " ".join(side(1)), side(-1)
    return f"{above}/({' '.join(below)})" if len(below) > 1 else "/".join([above, *below])


def _sum(terms: Mapping[str, float]) -> str:
    text = "".join(
        f" {'+' if weight > 0 else '-'} {f'{abs(weight):g} ' * (abs(weight) != 1)}{name}"
        for name, weight in sorted(terms.items(), key=lambda term: term[1] < 0)
    )
    return text.removeprefix(" + ")
