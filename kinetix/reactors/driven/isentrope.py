"""A shock tube's pressure rise, as the volume that would give it to the unreacted gas."""

import numpy as np

from kinetix.constants import GAS_CONSTANT
from kinetix.errors import InputError
from kinetix.numerics.compiled.jit import Floats
from kinetix.reactors.case import Case

# Between rows this far apart in T, dV/dt follows a power of V to a few parts in a million.
_ROW_RATIO = 1.01
_MOST_HEATING = 6.0


def compression(case: Case, rise: float) -> tuple[Floats, Floats, Floats]:
    """Times, and for each interval between them the factor and the power of V in dV/dt.

    They reach the case's end, or as far as the thermo data make sense.
    """
    T0, shares = float(case.start[-1]), case.start[:-1] / case.total
    # No gas heats more than a monatomic one, for which T follows P to the power 0.4.
    heating = min((1 + rise * (case.end_time or np.inf)) ** 0.4, _MOST_HEATING)
    T = T0 * _ROW_RATIO ** np.arange(np.log(heating) / np.log(_ROW_RATIO) + 2)
    cp, entropy = np.zeros((2, len(T)))
    for index in shares.nonzero()[0]:
        thermo = case.mechanism.species[index].polynomial
        assert thermo is not None
        cp += shares[index] / GAS_CONSTANT * thermo.cp(T)
        entropy += shares[index] / GAS_CONSTANT * thermo.s(T)
    is_sound = np.append((cp > 1) & (np.diff(entropy, prepend=-np.inf) > 0), False)
    if (count := int(is_sound.argmin())) < 2:
        raise InputError(
            f"at {T0:g} K the heat capacity of the mixture is below that of any gas",
            "Check the thermo data and their range.",
        )
    pressure = np.exp(entropy[:count] - entropy[0])
    volume = T[:count] / T0 / pressure
    shrinking = rise * volume / pressure * (1 - 1 / cp[:count])
    powers = np.diff(np.log(shrinking)) / np.diff(np.log(volume))
    return (pressure - 1) / rise, -shrinking[:-1] / volume[:-1] ** powers, powers
