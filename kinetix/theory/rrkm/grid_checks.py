"""What MESS's grid loses. It is reproduced as it is, so it gets no estimate of its error."""

from collections.abc import Callable, Iterator

import numpy as np

from kinetix.errors import Notice
from kinetix.theory.rrkm.energy_transfer import step_down
from kinetix.theory.rrkm.surface import Surface
from kinetix.thermo.model import Array

# Published inputs lose up to 9 %.
_LARGEST_LOSS = 0.15


def coarse_grains(surface: Surface, grains: dict[float, float]) -> Iterator[Notice]:
    """`grains` are by temperature. One as wide as alpha costs about a tenth at low pressure."""
    where = surface.settings.where
    steps = (
        (grain, float(np.dot(*step_down(well, T, where))), T)
        for T, grain in grains.items()
        for well in surface.well_settings
    )
    grain, alpha, T = max(steps, key=lambda step: step[0] / step[1])
    if grain > alpha:
        yield Notice(
            f"at {T:.5g} K the grain of {grain:.0f} cm-1 is wider than the mean step down of "
            f"{alpha:.0f}, which can cost the falloff over 10 %; lower the energy step, or give "
            "--grain",
            where,
        )


def lost_flux(
    surface: Surface, limits: dict[float, Array], canonical: Callable[[Array], Array]
) -> Iterator[Notice]:
    """`limits` are the high-pressure limits of the grains, by temperature."""
    network, T = surface.network, np.array(sorted({min(limits), max(limits)}))
    exact, shares = canonical(T), []
    links = list(zip(network.links, surface.steps, strict=True))
    unknown = [{a, b} for (_, a, b), step in links if not step]
    for link, ((_, a, b), _) in enumerate(links):
        route = min(a, b), max(a, b)
        for at, k in zip(T.tolist(), exact, strict=True):
            if {a, b} not in unknown and k[route] > 0:
                shares.append((limits[at][route] / k[route], at, link))
    share, at, link = min(shares, default=(1.0, 0.0, 0))
    if share > 1 - _LARGEST_LOSS:
        return
    reaction, *ends = network.links[link]
    remedy = "raise the well cutoff (for tunnelling) or the excess energy"
    if any(surface.barriers[link] < (surface.grounds[n] or 0) for n in ends if n < network.wells):
        remedy = "the limit counts the barrier's states below the well, so check both energies"
    yield Notice(
        f"at {at:.5g} K MESS's grid holds only {100 * share:.2g} % of the flux of "
        f"{reaction.equation}, so k stays below its high-pressure limit; {remedy}",
        reaction.where,
    )
