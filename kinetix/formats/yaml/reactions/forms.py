"""The values of a reaction's `type`. A rate law is one line in `_FORMS`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from kinetix.errors import suggest
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.reactions import rates
from kinetix.formats.yaml.reactions.linear_burke import read_linear_burke
from kinetix.formats.yaml.unit_system import UnitSystem
from kinetix.mechanism.rates import RateLaw

_ThirdBody = Literal["refused", "optional", "needed", "falloff", "ignored", "implied"]


@dataclass(frozen=True, slots=True)
class RateForm:
    """A `type` of reaction: the keys of its rate, and their reader, given the overall order.

    A transition state has no reader here, since it needs the species as well. `third_body` is
    about the equation: it is "implied" where the law has its own colliders, and (+M) is optional.
    """

    name: str
    keys: tuple[str, ...]
    read: Callable[[Node, UnitSystem, float], RateLaw] | None
    third_body: _ThirdBody = "refused"


def rate_form(entry: Node) -> RateForm:
    """The form that `type` names or, without one, that the keys belong to."""
    given = entry.get("type")
    if given is None:
        present = entry.fields()
        matching = (form for form in _FORMS.values() if any(key in present for key in form.keys))
        return next(matching, _FORMS["elementary"])
    if given.text() not in _FORMS:
        raise given.error(
            f"the reaction type {given.text()!r} is not supported",
            suggest(given.text(), _FORMS, f"Kinetix reads {', '.join(_MAIN_TYPES)}."),
        )
    return _FORMS[given.text()]


_ARRHENIUS_KEYS = ("rate-constant", "reverse-rate-constant")
_LIMITS = ("low-P-rate-constant", "high-P-rate-constant")
_FALLOFF_KEYS = (*_LIMITS, *rates.BROADENINGS)
_SADDLE_OPTIONS = (
    *("tunnelling", "product-energy", "path-degeneracy", "measured-activation"),
    *("eckart-depths", "tunnelling-cutoff", "variational", "outer-transition-state", "joining"),
)
_activated = partial(rates.read_falloff, activated=True)
_FORMS = {
    form.name: form
    for form in (
        RateForm("elementary", _ARRHENIUS_KEYS, rates.read_elementary, "optional"),
        RateForm("three-body", _ARRHENIUS_KEYS, rates.read_elementary, "needed"),
        RateForm("falloff", _FALLOFF_KEYS, rates.read_falloff, "falloff"),
        RateForm("chemically-activated", _FALLOFF_KEYS, _activated, "falloff"),
        RateForm("pressure-dependent-Arrhenius", ("rate-constants",), rates.read_plog),
        RateForm("Chebyshev", rates.CHEBYSHEV_KEYS, rates.read_chebyshev, "ignored"),
        RateForm("linear-Burke", ("colliders",), read_linear_burke, "implied"),
        RateForm("Blowers-Masel", ("rate-constant",), rates.read_blowers_masel, "optional"),
        RateForm("transition-state", ("transition-state", *_SADDLE_OPTIONS), None),
    )
}
_MAIN_TYPES = tuple(_FORMS)
# Other words that Cantera takes for the same laws.
_FORMS |= {
    "Arrhenius": _FORMS["elementary"],
    "three-body-Arrhenius": _FORMS["three-body"],
    "three-body-linear-Burke": _FORMS["linear-Burke"],
    "three-body-Blowers-Masel": replace(_FORMS["Blowers-Masel"], third_body="needed"),
    "Lindemann": replace(_FORMS["falloff"], keys=_LIMITS),
    **{name: replace(_FORMS["falloff"], keys=(*_LIMITS, name)) for name in rates.BROADENINGS},
}
RATE_KEYS = tuple(dict.fromkeys(key for form in _FORMS.values() for key in form.keys))
