"""The response factors and absorption coefficients that a fit finds, and doubts about them."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from scipy import special

from kinetix.analysis.fitting.estimation import Estimate
from kinetix.analysis.fitting.measurements import SHARE, Experiment
from kinetix.analysis.fitting.predictions import Predictions
from kinetix.analysis.fitting.rate_fit import Coefficient, FittedExperiment
from kinetix.analysis.fitting.signals.detectors import BASELINE
from kinetix.errors import Notice, listed

# A coefficient is determined if it is known to this share of itself; or, as for one near zero, if
# the doubt is no more than that share of the largest absorbance.
_OF_ITSELF, _OF_THE_PEAK = 0.5, 0.1
# Shares at time 0 may miss the start by this many per cent.
_OTHER_START = 5.0


def coefficients(model: Predictions, found: Estimate) -> Iterator[Coefficient]:
    errors, unknown = found.uncertainty, model.instruments.unknown
    for name, axis in zip(unknown, np.eye(model.size)[model.size - len(unknown) :], strict=True):
        value, low, high = math.exp(axis @ found.x), None, None
        if errors.is_determined(axis):
            centre, half = axis @ found.best, errors.half_width(axis)
            low, high = math.exp(centre - half), math.exp(centre + half)
        yield Coefficient(f"response of {name}", name, "", value, low, high, low is not None)
    spectra = model.reading(found.x).spectra
    best, slopes = model.reading(found.best).spectra, model.spectral_slopes(found.best)
    for band, spectrum in best.items():
        freedom = found.noise.freedom[found.noise.group[spectrum.rows]].min()
        # Its own scatter at fixed rate constants, and what it inherits from them, are independent.
        own = special.stdtrit(freedom, 0.975) * np.linalg.norm(spectrum.inverse, axis=1)
        for n, name in enumerate(spectrum.names):
            inherited = errors.half_width(slopes[band][n]) if slopes[band][n].any() else 0.0
            centre, half = float(spectrum.coefficients[n]), math.hypot(own[n], inherited)
            is_small = half * spectrum.reach[n] <= _OF_THE_PEAK * model.peak[spectrum.rows[0]]
            is_known = not spectrum.is_open[n] and bool(
                is_small or half <= _OF_ITSELF * abs(centre)
            )
            place = band.replace("A ", " at ", 1) if band.endswith(" nm") else ""
            yield Coefficient(
                name=("baseline" if name == BASELINE else f"epsilon of {name}") + place,
                species=name or None,
                unit="" if name == BASELINE else "L/mol/cm",
                value=float(spectra[band].coefficients[n]),
                low=centre - half if is_known else None,
                high=centre + half if is_known else None,
                determined=is_known,
            )


def doubts(
    fitted: Mapping[str, Coefficient],
    experiments: Sequence[Experiment],
    runs: Sequence[FittedExperiment],
) -> Iterator[Notice]:
    # Twice the interval, or one zero in forty would be called negative.
    negative = [
        name
        for name, each in fitted.items()
        if each.species and each.high is not None and 2 * each.high < each.value
    ]
    if negative:
        yield Notice(
            f"the fit has a negative {listed(negative[:4])}; unless these are difference spectra, "
            "check the scheme and what absorbs"
        )
    for experiment, run in zip(experiments, runs, strict=True):
        first = [p for p in experiment.points if p.quantity == SHARE and not p.time]
        first = [p for p in first if p.name in run.readings]
        total = sum(point.value for point in first)
        whole = sum(run.readings[point.name][0] for point in first)
        for point in first if total > 0 else ():
            start = run.readings[point.name][0] / whole
            if 100 * abs(point.value / total - start) > _OTHER_START:
                yield Notice(
                    f"{point.species} is {point.value:g} % at time 0 in {run.name}, but the "
                    f"starting concentrations give {total * start:.3g} %. Shares do not set the "
                    "start, so that row is left out; check the start, or the time of that sample",
                    experiment.where,
                )
                break
