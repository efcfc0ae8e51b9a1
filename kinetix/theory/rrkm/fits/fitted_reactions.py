"""A mechanism with its networks replaced by one fitted reaction for each route."""

from collections import Counter
from dataclasses import dataclass, replace

from kinetix.errors import Notice
from kinetix.mechanism.falloff import FalloffSettings
from kinetix.mechanism.model import Mechanism, Reaction, ThirdBody
from kinetix.mechanism.rates import Falloff
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.network import find_networks
from kinetix.theory.rrkm.fits.pressure_fits import FITS, Region

# The true worst point lies a little off the points that are checked.
_MARGIN = 1.1


@dataclass(frozen=True)
class FittedNetworks:
    """`errors` goes with `reactions`, and is the largest relative error of each forward rate."""

    mechanism: Mechanism
    reactions: tuple[Reaction, ...]
    errors: tuple[float, ...]
    notices: tuple[Notice, ...]


def fit_networks(
    mechanism: Mechanism, settings: FalloffSettings, form: str, region: Region, tolerance: float
) -> FittedNetworks:
    """One direction of a route is fitted. With the reverse from thermo, they cannot drift apart."""
    networks, notices = find_networks(mechanism)
    replacements: dict[int, list[Reaction]] = {}
    fitted, errors = [], []
    for network in networks:
        solver, routes = Solver(mechanism, network, settings, region.T[1]), network.routes()
        routes = [route for n, route in enumerate(routes) if route[::-1] not in routes[:n]]
        first = network.links[0][0]
        replacements |= {id(reaction): [] for reaction, _, _ in network.links}
        for (a, b), (law, error) in FITS[form](solver, routes, region, tolerance).items():
            left, right = (
                {name: float(n) for name, n in Counter(network.nodes[i]).items()} for i in (a, b)
            )
            is_reversible = b < network.wells + network.sources
            body = ThirdBody() if isinstance(law, Falloff) else None
            fitted.append(Reaction(left, right, law, is_reversible, body, where=first.where))
            errors.append(_MARGIN * error)
            replacements[id(first)].append(fitted[-1])
        notices += solver.notices()
    reactions = tuple(
        new for old in mechanism.reactions for new in replacements.get(id(old), [old])
    )
    result = replace(mechanism, reactions=reactions, falloff=None)
    return FittedNetworks(result, tuple(fitted), tuple(errors), tuple(notices))
