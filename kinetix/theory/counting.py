"""Numbers of states on cells of 1 cm-1.

A state between two cells is shared by them so that its mean energy is kept. In the Laplace
transform that costs at most (1 cm-1/kT)^2/8 a quantum, 3e-6 at 300 K; rounding would cost 2e-3.
"""

import math
from collections.abc import Callable, Sequence
from functools import reduce

import numpy as np

from kinetix.constants import GAS_CONSTANT, GAS_CONSTANT_LITRE_PASCAL, SECOND_RADIATION, WAVENUMBER
from kinetix.errors import InputError
from kinetix.numerics.compiled.jit import Floats, Indices, entry_point, floats, indices
from kinetix.numerics.vector_math import add_scaled, dot
from kinetix.thermo.internal_rotation import InternalRotor
from kinetix.thermo.model import entropy_gain
from kinetix.thermo.modes import Levels, Mode, Spectrum
from kinetix.thermo.molecule import Molecule, is_plain_oscillator

LogFactor = Callable[[Floats], Floats]

MAX_CELLS = 2_000_000
# Grouped frequencies leave cells empty, so a density of vibrations alone is averaged over this.
DENSITY_WINDOW = 101

# Below this many cells a continuum is integrated over each cell; above, its value will do.
_CURVED_CELLS = 400
# A molecule is found up to this many kT above its ground level, and widths above its thermal peak.
_REACH_KT, _REACH_WIDTHS = 25.0, 7.0


@entry_point
def beyer_swinehart(counts: Floats, frequencies: Floats) -> None:
    """Fold oscillators into `counts`, a quantum's width at a time so that it vectorises."""
    size = len(counts)
    for frequency in frequencies:
        step = int(frequency)
        share = frequency - step
        for start in range(step, size, step):
            stop = min(start + step, size)
            add_scaled(1.0 - share, counts[start - step : stop - step], counts[start:stop])
            if share > 0.0:
                first = max(start, step + 1)
                add_scaled(share, counts[first - step - 1 : stop - step - 1], counts[first:stop])


@entry_point
def _convolve(counts: Floats, levels: Floats, out: Floats) -> None:
    # In blocks of the output, which stay in the cache while every level is added to them.
    for start in range(0, len(out), 2048):
        stop = min(start + 2048, len(out))
        for shift in range(min(len(levels), stop)):
            if levels[shift] != 0.0:
                first = max(start, shift)
                add_scaled(levels[shift], counts[first - shift : stop - shift], out[first:stop])


def convolve(counts: Floats, levels: Floats) -> Floats:
    """Stein and Rabinovitch's step. An FFT would drown the small values near a threshold."""
    out = np.zeros_like(counts)
    _convolve(counts, floats(levels), out)
    return out


@entry_point
def _convolve_at(counts: Floats, backwards: Floats, cells: Indices, out: Floats) -> None:
    for n in range(len(cells)):
        stop = int(cells[n]) + 1
        length = min(stop, len(backwards))
        out[n] = dot(counts[stop - length : stop], backwards[len(backwards) - length :])


def convolve_at(counts: Floats, levels: Floats, cells: np.ndarray) -> Floats:
    """What `convolve` gives in these cells."""
    out = np.empty(len(cells))
    _convolve_at(counts, floats(levels[::-1]), indices(cells), out)
    return out


def raised(counts: Floats, height: float) -> Floats:
    """Counts from their own ground level, on a scale that starts `height` below it."""
    (cells, share), size = divmod(height, 1.0), len(counts)
    padded = np.pad(counts, (int(min(max(cells, 0), size)) + 1, int(max(-cells, 0))))
    moved = padded[int(max(-cells, 0)) :][: size + 1]
    return floats((1 - share) * moved[1:] + share * moved[:-1])


def on_cells(energies: Floats, weights: Floats | float, size: int) -> Floats:
    cells, shares = np.divmod(np.minimum(energies, size), 1.0)
    lower, upper = (
        np.bincount(cells.astype(int) + up, weights * part, size + 2)
        for up, part in ((0, 1 - shares), (1, shares))
    )
    return floats((lower + upper)[:size])


def _continuum(power: float, size: int) -> Floats:
    """The density E^(power - 1)/Gamma(power), whose Laplace transform is (kT)^power."""
    if power == 0:
        return on_cells(np.zeros(1), 1.0, size)
    counts = np.exp((power - 1) * np.log(np.arange(size).clip(1)) - math.lgamma(power))
    E = np.arange(-1.0, min(size, _CURVED_CELLS) + 1).clip(0)
    counts[: len(E) - 2] = np.diff(E ** (power + 1), 2) / math.gamma(power + 2)
    return floats(counts)


def whitten_rabinovitch(frequencies: Floats, power: float, E: Floats) -> tuple[Floats, Floats]:
    """The sum and the density of states of oscillators with a continuum of unit strength."""
    s, zero_point = len(frequencies), frequencies.sum() / 2
    exponent = s + power
    beta = (s - 1) / s * exponent / s * np.mean(frequencies**2) / np.mean(frequencies) ** 2
    x = np.maximum(E / zero_point, 1e-30)
    low, high = 1 / (5 * x + 2.73 * np.sqrt(x) + 3.51), np.exp(-2.4191 * x**0.25)
    w = np.where(x < 1, low, high)
    slope = np.where(x < 1, -(5 + 1.365 / np.sqrt(x)) * low**2, -0.604775 * x**-0.75 * high)
    effective = np.maximum(E + (1 - beta * w) * zero_point, 1e-30)
    logs = exponent * np.log(effective) - math.lgamma(exponent + 1) - np.log(frequencies).sum()
    with np.errstate(over="ignore"):
        sums = np.exp(logs)
        return sums, sums * exponent * (1 - beta * slope) / effective


def _smooth_counts(frequencies: Floats, power: float, size: int) -> Floats:
    counts = whitten_rabinovitch(frequencies, power, np.arange(float(size)))[1]
    edges = floats(np.arange(min(size, _CURVED_CELLS)) + 0.5)
    counts[: len(edges)] = np.diff(whitten_rabinovitch(frequencies, power, edges)[0], prepend=0)
    return counts


def _tabulated(tables: list[Callable[[Floats], Floats]], power: float, size: int) -> Floats:
    """The states of these sums of states, with a continuum of unit strength."""
    if power == 1 and len(tables) == 1:
        return floats(tables[0](np.arange(float(size))))
    first, *others = (
        floats(np.diff(sums(np.linspace(-0.5, size - 0.5, size + 1)))) for sums in tables
    )
    return reduce(convolve, others + ([_continuum(power, size)] if power else []), first)


def count(
    spectra: Sequence[Spectrum], size: int, is_direct: bool = True, extra_power: float = 0.0
) -> Floats:
    """The states in each cell. An `extra_power` of 1 integrates them into a sum of states."""
    if size > MAX_CELLS:
        raise InputError(
            f"the count would reach {size:,} cm-1",
            f"Keep it below {MAX_CELLS:,}: check T and the energies.",
        )
    frequencies = floats([spectrum.frequency for spectrum in spectra if spectrum.frequency])
    if (frequencies < 1).any():
        raise InputError("a frequency below 1 cm-1 cannot be counted", "Make it a rotor.")
    power = sum(spectrum.power for spectrum in spectra)
    if tables := [spectrum.sums for spectrum in spectra if spectrum.sums]:
        if not is_direct:
            raise InputError(
                "a flux table or coupled rotors have no Whitten-Rabinovitch count",
                "Use direct counting.",
            )
        counts = _tabulated(tables, power + extra_power, size)
        beyer_swinehart(counts, frequencies)
    elif is_direct or not len(frequencies):
        counts = _continuum(power + extra_power, size)
        beyer_swinehart(counts, frequencies)
    elif extra_power == 1:
        counts = whitten_rabinovitch(frequencies, power, np.arange(float(size)))[0]
    else:
        # The formula is for real rotors only, so the extra power is folded in afterwards.
        counts = _smooth_counts(frequencies, power, size)
        if extra_power:
            counts = convolve(counts, _continuum(extra_power, size))
    for spectrum in spectra:
        if spectrum.energies is not None:
            counts = convolve(counts, on_cells(spectrum.energies, spectrum.degeneracies, size))
    if not counts.max() < 1e280:
        raise InputError(
            "there are too many states to count", "Lower the temperature or the energy."
        )
    return counts * math.prod(spectrum.strength for spectrum in spectra)


def is_discrete(spectra: Sequence[Spectrum], is_direct: bool) -> bool:
    return is_direct and not any(spectrum.power or spectrum.sums for spectrum in spectra)


def averaged(counts: Floats) -> Floats:
    """The mean over `DENSITY_WINDOW` cells about each; too low within half of that of the top."""
    half = DENSITY_WINDOW // 2
    return convolve(np.pad(counts, (0, half)), np.full(DENSITY_WINDOW, 1 / DENSITY_WINDOW))[half:]


def _rounded(spectrum: Spectrum, mode: Mode) -> Spectrum:
    if spectrum.energies is None:
        return spectrum._replace(frequency=round(spectrum.frequency, 0) or spectrum.frequency)
    to_cell = np.ceil if isinstance(mode, InternalRotor) else np.round
    return spectrum._replace(energies=to_cell(spectrum.energies))


def spectra_of(
    molecule: Molecule, size: int, is_active: bool, is_rounded: bool = False
) -> list[Spectrum]:
    """Without the overall rotation, unless that `is_active`.

    MESS rounds each quantum to a cell, and a rotor's levels up, which costs 0.1 % a rotor.
    """
    if molecule.description.core and not is_active:
        raise InputError(
            f"the overall rotation of {molecule.description.name} cannot be set apart",
            "Use active rotations.",
        )
    modes = [mode for mode in molecule.modes if is_active or mode.motion != "rotation"]
    return [_rounded(m.spectrum(size), m) if is_rounded else m.spectrum(size) for m in modes]


def uncounted(molecule: Molecule, is_active: bool, size: int = 0) -> LogFactor:
    """Translation, adiabatic rotation, and what a mode has beyond its spectrum up to `size`."""
    rest = []
    for mode in molecule.modes:
        is_counted = is_active or mode.motion != "rotation"
        if not (
            is_counted and (is_plain_oscillator(mode) or isinstance(mode, Levels | InternalRotor))
        ):
            spectrum = mode.spectrum(size) if is_counted else Spectrum()
            rest += [] if spectrum.sums else [(mode, spectrum)]

    def log_factor(T: Floats) -> Floats:
        volume = entropy_gain(molecule, GAS_CONSTANT_LITRE_PASCAL * T) / GAS_CONSTANT
        return floats(volume + sum(mode.terms(T).log_q - own.log_q(T) for mode, own in rest))

    return log_factor


def reach(molecules: Sequence[Molecule], T: float, extra_power: float) -> float:
    """How far above their ground level these molecules, taken together, can be found at T."""
    at, kT, extra = np.array([T]), T / SECOND_RADIATION, max(extra_power, 0.0)
    _, energy, _, capacity = np.sum([m.total_terms(at) for m in molecules], axis=0)[:, 0]
    # Less the translation's share of both.
    outer = 2.5 * len(molecules)
    width = kT * math.sqrt(max(capacity / GAS_CONSTANT - outer, 0.0) + extra)
    peak = energy / WAVENUMBER + (extra - outer) * kT
    return float(max(_REACH_KT * kT, peak + _REACH_WIDTHS * width + _REACH_KT * kT / 2))
