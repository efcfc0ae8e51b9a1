"""A mechanism with its networks replaced by one fitted reaction for each route."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from kinetix.errors import Notice, listed
from kinetix.mechanism.model import Mechanism, Reaction, ThirdBody
from kinetix.mechanism.rates import Falloff
from kinetix.theory.rrkm.fits.pressure_fits import FITS, Region
from kinetix.theory.rrkm.fits.table import NEGLIGIBLE_SHARE, Table
from kinetix.theory.rrkm.master_equation import Progress, Solver
from kinetix.theory.rrkm.network import Network, find_networks
from kinetix.thermo.molecule import Ensemble

# The true worst point lies a little off the points that are checked.
_MARGIN = 1.1
_MAIN_SHARE = 0.01


@dataclass(frozen=True)
class FittedRoute:
    """`error` is the largest relative miss of the coefficients of the mechanism's own species.

    `max_error` also covers states that have other species. `is_main` if it ever carries 1 %.
    """

    reaction: Reaction
    error: float
    max_error: float
    is_main: bool


@dataclass(frozen=True)
class FittedNetworks:
    """With `has_steps`, the coefficients jump somewhere inside the region."""

    mechanism: Mechanism
    routes: tuple[FittedRoute, ...]
    notices: tuple[Notice, ...]
    has_steps: bool


def _in_use(mechanism: Mechanism, networks: list[Network]) -> set[str]:
    """The species that something outside the networks names."""
    inside = {id(reaction) for network in networks for reaction, _, _ in network.links}
    names: set[str] = set()
    for other in (reaction for reaction in mechanism.reactions if id(reaction) not in inside):
        names.update(other.reactants, other.products, other.orders, other.rate.colliders)
        names.update(other.third_body.efficiencies if other.third_body else ())
    mixtures = (
        value for value in mechanism.simulation.given().values() if isinstance(value, Mapping)
    )
    typed = {name.lower() for mixture in mixtures for name in mixture}
    return names | {name for name in mechanism.species_names if name.lower() in typed}


def _notices(table: Table, left_out: int) -> Iterator[str]:
    network, states = table.solver.network, len(table.T) * len(table.P)
    for head, *others in (map(network.label, group) for group in table.groups if group[1:]):
        yield f"in the fit, {head} also stands for {listed(others)}, and has their thermo together"
    members = {well for group in table.groups for well in group}
    if gone := [network.label(well) for well in table.lost if well not in members]:
        fate = "only react away" if table.drained else "are left out"
        yield f"in the fit, wells that are a species at no state {fate}: {listed(gone)}"
    if table.regrouped:
        yield (
            f"at {table.regrouped} of the fit's {states} states some of its wells are merged or "
            "dissolved; it keeps them there, and so takes several steps for what is listed as one "
            "channel"
        )
    if table.estimated:
        yield (
            f"at {len(table.estimated)} states, from {min(table.estimated):.0f} K up, the fit's "
            "wells have only steady-state coefficients; a fit that stays below that is closer"
        )
    if left_out:
        routes = f"{left_out} routes that never carry"
        routes = routes if left_out > 1 else "a route that never carries"
        yield f"the fit leaves out {routes} {100 * NEGLIGIBLE_SHARE:g} %"


def _fitted_routes(
    table: Table, form: str, region: Region, tolerance: float
) -> Iterator[FittedRoute]:
    network, (routes, _) = table.solver.network, table.routes()
    for number, route in enumerate(routes):
        table.solver.progress(number / len(routes), f"fitting route {number + 1} of {len(routes)}")
        law, logs = FITS[form](table, route, region, tolerance)
        left, right = (
            {name: float(n) for name, n in Counter(network.nodes[i]).items()} for i in route
        )
        body = ThirdBody() if isinstance(law, Falloff) else None
        where = network.links[0][0].where
        reaction = Reaction(left, right, law, table.is_reversible(route), body, where=where)
        error, max_error = (_MARGIN * error for error in table.errors(route, logs))
        is_main = table.share(route) >= _MAIN_SHARE and route[0] not in table.lost
        yield FittedRoute(reaction, error, max_error, is_main)


def fit_networks(
    mechanism: Mechanism,
    form: str,
    region: Region,
    tolerance: float,
    keeps_species: bool,
    progress: Progress | None = None,
) -> FittedNetworks:
    """One direction of a route is fitted. With the reverse from thermo, they cannot drift apart.

    A well that is a species at no state is removed, unless `keeps_species` or it is used elsewhere.
    """
    assert mechanism.falloff is not None
    networks, notices = find_networks(mechanism)
    species = {entry.name: entry for entry in mechanism.species}
    wanted = set(species) if keeps_species else _in_use(mechanism, networks)
    replacements: dict[int, list[Reaction]] = {}
    fitted, has_steps = list[FittedRoute](), False
    for network in networks:
        solver, first = (
            Solver(mechanism, network, mechanism.falloff, region.T[1], progress),
            network.links[0][0],
        )
        T, P = region.temperatures(), region.pressures(form)
        table = Table(solver, T, P, wanted)
        routes = list(_fitted_routes(table, form, region, tolerance))
        replacements |= {id(reaction): [] for reaction, _, _ in network.links}
        replacements[id(first)] = [route.reaction for route in routes]
        for group in (group for group in table.groups if group[1:]):
            models, name = (solver.surface.molecules[w] for w in group), network.label(group[0])
            together = Ensemble(tuple(one for model in models for one in model.conformers))
            species[name] = replace(species[name], thermo=together)
        for well in set(table.lost) - set(table.drained):
            del species[network.label(well)]
        fitted += routes
        has_steps |= bool(table.estimated)
        notices += solver.notices()
        notices += (Notice(text, first.where) for text in _notices(table, table.routes()[1]))
    reactions = tuple(
        new for old in mechanism.reactions for new in replacements.get(id(old), [old])
    )
    result = replace(
        mechanism,
        species=tuple(species.values()),
        reactions=reactions,
        falloff=None,
        may_be_renamed=True,
    )
    return FittedNetworks(result, tuple(fitted), tuple(notices), has_steps)
