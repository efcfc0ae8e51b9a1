"""Doubts about a symmetry number: a higher one that is just missed, or one counted twice."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from kinetix.errors import InputError
from kinetix.thermo.description import Description
from kinetix.thermo.molecule import Symmetry
from kinetix.thermo.point_group import TOLERANCE, find_point_group

# In angstrom, widest first. At one of them the geometry may lie between two groups.
_WIDER_TOLERANCES = (0.1, 0.07, 0.04)


def near_miss(given: Description, masses: Sequence[float], used: Symmetry) -> Iterator[str]:
    """A remark, if a wider tolerance gives a larger symmetry number."""
    for tolerance in _WIDER_TOLERANCES:
        # To shrink the molecule is to widen every tolerance alike.
        shrunk = np.array(given.coordinates) * TOLERANCE / tolerance
        try:
            near = find_point_group(given.elements, shrunk, masses)
        except InputError:
            continue
        if near.symmetry_number > used.number:
            yield (
                f"the symmetry number {used.number} ({used.source}) is used, but the geometry is "
                f"within {tolerance:g} angstrom of {near.name}, which has {near.symmetry_number}; "
                "optimise it more tightly, or give the symmetry number"
            )
        return


def counted_twice(given: Description, masses: Sequence[float]) -> list[str]:
    """A remark, if the given symmetry number is the total one, as 18 is for ethane."""
    internal = math.prod(rotor.symmetry for rotor in given.rotors)
    if internal == 1 or not given.symmetry or given.symmetry % internal:
        return []
    try:
        group = find_point_group(given.elements, given.coordinates, masses)
    except InputError:
        return []
    if given.symmetry != group.symmetry_number * internal:
        return []
    return [
        f"the symmetry number {given.symmetry} seems to include the {internal} of the rotors, "
        f"which count it themselves; the geometry is {group.name}, with {group.symmetry_number}"
    ]
