"""Which species of a result to show, in the summary and the figure alike."""

from collections.abc import Mapping, Sequence

from kinetix.mechanism.model import Mechanism, Species
from kinetix.thermo.model import Array


def chosen_species(
    amounts: Mapping[str, Array], names: str | Sequence[str] | None, count: int
) -> list[str]:
    """The named species; by default, those that reach the largest amounts, largest first."""
    if names is not None:
        known = Mechanism(tuple(map(Species, amounts)), (), name="the result")
        return [known.species[index].name for index in known.species_indices(names)]
    peaks = {name: peak for name, values in amounts.items() if (peak := values.max()) > 0}
    return sorted(peaks, key=peaks.__getitem__, reverse=True)[:count]
