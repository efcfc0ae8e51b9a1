"""The temperatures and concentrations of one state or of many, from what a caller gives."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from kinetix import units
from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, Notice
from kinetix.mechanism import mixtures
from kinetix.mechanism.grammars.amounts import read_amounts
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import read_settings
from kinetix.mechanism.warnings import bare_numbers
from kinetix.reactors.case import merged, resolve
from kinetix.reactors.result import Simulation
from kinetix.thermo.model import Array

_MIXTURES = ("X", "Y", "concentrations")
# A solver's result may lie this share of the mixture below zero.
_NOISE = 1e-6


class Conditions(NamedTuple):
    """`concentrations` have a last axis for the species. `T` is None if nothing needs it."""

    T: Array | None
    concentrations: Array
    third_body: float | None
    notices: tuple[Notice, ...] = ()


def along(mechanism: Mechanism, run: Simulation) -> Conditions:
    if not isinstance(run, Simulation):
        remedy = "Give a result of `simulate`, or name the state: T=..., P=..., X=..."
        raise InputError(f"a {type(run).__name__} is not a run", remedy)
    if list(run.concentrations) != mechanism.species_names:
        raise InputError(
            f"the run is not one of {mechanism.name}", "Give the mechanism that it used."
        )
    return Conditions(run.T, np.column_stack([*run.concentrations.values()]), run.third_body)


def read_conditions(mechanism: Mechanism, given: dict[str, Any]) -> Conditions:
    """What is left out comes from the file, by the rules of `simulate` for the first state."""
    if len(named := [name for name in _MIXTURES if given[name] is not None]) > 1:
        raise InputError(f"{' and '.join(named)} each set the mixture", "Give only one of them.")
    T, P = _values("T", given["T"], units.TEMPERATURE), _values("P", given["P"], units.PRESSURE)
    first = {n: None if v is None else float(v.flat[0]) for n, v in (("T", T), ("P", P))}
    name, amounts = named[0] if named else "", None
    if name:
        amounts = _amounts(mechanism, name, given[name])
        row = amounts.reshape(-1, amounts.shape[-1])[0].clip(0.0).tolist()
        first[name] = dict(zip(mechanism.species_names, row, strict=True))  # type: ignore[assignment]
    closed = {"reactor": "isothermal", "qss": "off"}
    closed |= {key: given[key] for key in ("fuel", "oxidizer", "third_body")}
    if (phi := given["phi"]) is not None:
        phi = _numbers("phi", phi, units.NUMBER)
        for end in (phi.min(), phi.max()):
            first["phi"] = read_settings({"phi": float(end)}).phi
    case = resolve(mechanism, settings := read_settings(first | closed))
    if phi is not None and phi.ndim:
        settings = merged(mechanism.simulation, settings)
        oxidizer = settings.oxidizer or mixtures.AIR
        amounts = mixtures.fuel_mixture(mechanism, settings.fuel or {}, oxidizer, phi[..., None])
    notices = (*case.notices, *bare_numbers(T=given["T"], P=given["P"]))
    start, first_T = case.start[:-1], case.start[-1]
    T = first_T if T is None else T
    is_gas = name in ("X", "Y") or P is not None or given["fuel"] is not None
    if is_gas or not (name or mechanism.simulation.concentrations):
        amounts = start if amounts is None else amounts
        amounts = mixtures.moles_in(mechanism, amounts) if name == "Y" else amounts
        shares = amounts / amounts.sum(axis=-1, keepdims=True)
        P = case.total * GAS_CONSTANT_LITRE_PASCAL * first_T if P is None else P
        _common_shape(T=T, P=P, mixture=shares[..., 0])
        amounts = shares * np.asarray(P / (GAS_CONSTANT_LITRE_PASCAL * T))[..., None]
    amounts = start if amounts is None else amounts
    shape = _common_shape(T=T, mixture=amounts[..., 0])
    return Conditions(
        np.broadcast_to(T, shape) if case.has_temperature else None,
        np.broadcast_to(amounts, (*shape, len(start))),
        case.third_body,
        notices,
    )


def _common_shape(**arrays: Any) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*map(np.shape, arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {np.shape(value)}" for name, value in arrays.items())
        raise InputError(
            f"the numbers of states do not fit together: {shapes}",
            "Give arrays of one length, or single values.",
        ) from None


def _numbers(name: str, given: Any, kind: units.Kind) -> Array:
    """Always a copy, since properties are computed later."""
    try:
        values = np.array(given)
        if values.dtype.kind not in "fiu":
            listed = np.array(units.quantity_list(given, kind))
            values = listed[0] if isinstance(given, str) and len(listed) == 1 else listed
    except InputError as error:
        raise InputError(f"{name}: {error.cause}", error.remedy) from None
    except ValueError:
        raise InputError(f"the rows of {name} differ in length", "Give a full array.") from None
    if not (values.size and np.isfinite(values).all()):
        raise InputError(f"{name} is empty or not finite", "Check it for NaN and infinity.")
    return np.asarray(values, dtype=float)


def _values(name: str, given: Any, kind: units.Kind) -> Array | None:
    if given is None:
        return None
    values = _numbers(name, given, kind)
    units.positive_quantity(float(values.min()), kind)
    return values


def _amounts(mechanism: Mechanism, name: str, given: Any) -> Array:
    kind, count = (
        units.CONCENTRATION if name == "concentrations" else units.NUMBER,
        len(mechanism.species),
    )
    given = read_amounts(given, kind) if isinstance(given, str) else given
    if isinstance(given, Mapping) or hasattr(given, "keys"):
        columns = {str(key): _numbers(str(key), given[key], kind) for key in given.keys()}  # noqa: SIM118
        mixtures.amounts_vector(mechanism, dict.fromkeys(columns, 1.0))
        amounts = np.zeros((*_common_shape(**columns), count))
        for key, column in columns.items():
            amounts[..., mechanism.species_index(key)] = column
    elif (amounts := _numbers(name, given, kind)).shape[-1:] != (count,):
        raise InputError(
            f"{name} has the shape {amounts.shape}, but {mechanism.name} has {count} species",
            "Give one value for each along the last axis, or a mapping from names.",
        )
    totals = amounts.sum(axis=-1)
    if amounts.min() < 0 and (amounts.min(axis=-1) < -_NOISE * totals).any():
        raise InputError(f"{name} has a negative amount", "Give zero or more.")
    if kind is units.NUMBER and not totals.all():
        raise InputError("a mixture is empty", "Give at least one species an amount above zero.")
    return amounts
