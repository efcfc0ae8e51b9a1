"""exp and log as plain arithmetic, so that loops over them vectorise, and small vector helpers."""

import math

from kinetix.numerics.compiled.jit import Floats, inline_kernel, kernel, summing_kernel
from kinetix.numerics.compiled.lanes import ROUNDER, power_of_two, split, where

# exp is zero below the first and constant above the second: no denormals, no overflow.
LOWEST_EXPONENT = -700.0
HIGHEST_EXPONENT = 700.0

_LOG2_E = 1 / math.log(2)
# ln 2 in two parts, the first with trailing zero bits so that its multiples are exact.
_LN2_HIGH = 0.693145751953125
_LN2_LOW = 1.42860682030941723212e-6
# Chebyshev fits, good to 2e-17: of (exp x - 1 - x)/x^2 within ln 2/2 of zero, and of
# (2 atanh(x)/x - 2)/x^2, in powers of x^2, within 0.172.
_EXP_SERIES = (
    *(0.5000000000000001, 0.16666666666666669, 0.04166666666662413, 0.008333333333330062),
    *(0.0013888888917213717, 0.00019841269863053618, 2.4801521295954376e-05),
    *(2.7557268459997064e-06, 2.7620088445409746e-07, 2.510038549551032e-08),
)
_ATANH_SERIES = (
    *(0.666666666666667, 0.39999999999899444, 0.2857142862600327, 0.22222211130259878),
    *(0.18182889455674947, 0.15331710618210773, 0.14616585424888623),
)


@inline_kernel
def exp(given: float) -> float:
    """To about one unit in the last place. NaN stays NaN."""
    x = where(given > HIGHEST_EXPONENT, HIGHEST_EXPONENT, given)
    shifted = x * _LOG2_E + ROUNDER
    twos = shifted - ROUNDER
    rest = (x - twos * _LN2_HIGH) - twos * _LN2_LOW
    # Even and odd powers apart, which halves the chain of dependent steps.
    c, r2, scale = _EXP_SERIES, rest * rest, power_of_two(shifted)
    even = c[0] + r2 * (c[2] + r2 * (c[4] + r2 * (c[6] + r2 * c[8])))
    odd = c[1] + r2 * (c[3] + r2 * (c[5] + r2 * (c[7] + r2 * c[9])))
    return where(given < LOWEST_EXPONENT, 0.0, scale * (1.0 + (rest + r2 * (even + rest * odd))))


@inline_kernel
def log(value: float) -> float:
    """Of a positive, normal, finite value."""
    mantissa, shifted = split(value)
    twos = shifted - ROUNDER
    ratio = (mantissa - 1.0) / (mantissa + 1.0)
    c, r2 = _ATANH_SERIES, ratio * ratio
    r4 = r2 * r2
    even, odd = c[0] + r4 * (c[2] + r4 * (c[4] + r4 * c[6])), c[1] + r4 * (c[3] + r4 * c[5])
    series = r2 * (even + r2 * odd)
    return twos * _LN2_HIGH + (2.0 * ratio + (series * ratio + twos * _LN2_LOW))


@kernel
def exponentiate(values: Floats) -> None:
    for i in range(len(values)):
        values[i] = exp(values[i])


@kernel
def take_logarithms(values: Floats) -> None:
    for i in range(len(values)):
        values[i] = log(values[i])


@kernel
def copy(source: Floats, target: Floats) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@kernel
def fill(target: Floats, value: float) -> None:
    for i in range(len(target)):
        target[i] = value


@kernel
def add_scaled(factor: float, source: Floats, target: Floats) -> None:
    for i in range(len(source)):
        target[i] += factor * source[i]


@summing_kernel
def dot(left: Floats, right: Floats) -> float:
    result = 0.0
    for i in range(len(left)):
        result += left[i] * right[i]
    return result


@summing_kernel
def total(values: Floats) -> float:
    result = 0.0
    for i in range(len(values)):
        result += values[i]
    return result


@summing_kernel
def weighted_norm(values: Floats, weights: Floats) -> float:
    """The root mean square of values times weights."""
    squares = 0.0
    for i in range(len(values)):
        squares += (values[i] * weights[i]) ** 2
    return math.sqrt(squares / len(values))


@kernel
def largest_weighted(values: Floats, weights: Floats) -> int:
    """The position of the largest weighted value, or of the first NaN."""
    position, largest = 0, 0.0
    for i in range(len(values)):
        size = abs(values[i] * weights[i])
        if math.isnan(size):
            return i
        if size > largest:
            position, largest = i, size
    return position
