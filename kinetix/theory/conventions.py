"""A mechanism's networks under our conventions, or under MESS's."""

from dataclasses import replace

from kinetix.mechanism.falloff import CONVENTIONS, FalloffSettings, MessGrid
from kinetix.mechanism.model import Mechanism, Reaction
from kinetix.mechanism.rates import TransitionState
from kinetix.mechanism.settings import read_choice


def with_conventions(mechanism: Mechanism, conventions: str | None) -> Mechanism:
    """The grid, the kernel, the form of Eckart's tunnelling and the count of species change."""
    if conventions is None:
        return mechanism
    is_mess = read_choice(CONVENTIONS, conventions) == "mess"
    settings = mechanism.falloff or FalloffSettings()
    if is_mess:
        settings = replace(settings, mess=settings.mess or MessGrid())
    elif settings.mess:
        settings = replace(settings, mess=None, lumping=replace(settings.lumping, threshold=None))

    def changed(reaction: Reaction) -> Reaction:
        rate = reaction.rate
        if not (isinstance(rate, TransitionState) and rate.tunnelling.endswith("eckart")):
            return reaction
        return replace(
            reaction, rate=replace(rate, tunnelling="mess-eckart" if is_mess else "eckart")
        )

    return replace(mechanism, reactions=tuple(map(changed, mechanism.reactions)), falloff=settings)
