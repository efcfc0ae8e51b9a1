"""exp and log as plain arithmetic, so that loops over them vectorise, and small vector helpers."""

import math
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic

from kinetix.numerics.jit import Floats, kernel, summing_kernel

# exp is zero below the first and constant above the second: no denormals, no overflow.
LOWEST_EXPONENT = -700.0
HIGHEST_EXPONENT = 700.0

_LOG2_E = 1 / math.log(2)
# ln 2 in two parts, the first with trailing zero bits so that its multiples are exact.
_LN2_HIGH = 0.693145751953125
_LN2_LOW = 1.42860682030941723212e-6
# Adding this rounds a double to an integer, which is then the low bits of the sum.
_ROUNDER = 1.5 * 2.0**52
_ROUNDER_BITS = int(np.float64(_ROUNDER).view(np.int64))
_SQRT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
_EXP_SERIES = tuple(1 / math.factorial(power) for power in range(2, 14))
_ATANH_SERIES = tuple(2 / (2 * power + 1) for power in range(1, 13))


def _reinterpret(source: Any, target: Any) -> Any:
    def typed(context: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.bitcast(arguments[0], context.get_value_type(target))

        return target(source), generate

    return intrinsic(typed)


_bits_of = _reinterpret(types.float64, types.int64)
_float_of = _reinterpret(types.int64, types.float64)


@kernel
def _polynomial(c: tuple[float, ...], x: float) -> float:
    """Twelve terms by Estrin's scheme, whose chain of dependent steps is a third of Horner's."""
    x2 = x * x
    x4 = x2 * x2
    low = (c[0] + c[1] * x) + x2 * (c[2] + c[3] * x)
    middle = (c[4] + c[5] * x) + x2 * (c[6] + c[7] * x)
    high = (c[8] + c[9] * x) + x2 * (c[10] + c[11] * x)
    return low + x4 * (middle + x4 * high)


@kernel
def exponentiate(exponents: Floats, out: Floats) -> None:
    """out = exp(exponents) to about one unit in the last place. NaN stays NaN."""
    for i in range(len(exponents)):
        given = exponents[i]
        x = HIGHEST_EXPONENT if given > HIGHEST_EXPONENT else given
        x = LOWEST_EXPONENT if x < LOWEST_EXPONENT else x
        shifted = x * _LOG2_E + _ROUNDER
        twos = shifted - _ROUNDER
        rest = (x - twos * _LN2_HIGH) - twos * _LN2_LOW
        series = 1.0 + (rest + rest * rest * _polynomial(_EXP_SERIES, rest))
        value = series * _float_of((_bits_of(shifted) + 1023) << 52)
        out[i] = 0.0 if given < LOWEST_EXPONENT else value


@kernel
def take_logarithms(values: Floats) -> None:
    """Replace each positive, normal, finite value by its natural logarithm."""
    for i in range(len(values)):
        bits = _bits_of(values[i])
        exponent = (bits - _SQRT_HALF_BITS) >> 52
        mantissa = _float_of(bits - (exponent << 52))
        twos = _float_of(exponent + _ROUNDER_BITS) - _ROUNDER
        ratio = (mantissa - 1.0) / (mantissa + 1.0)
        series = ratio * ratio * _polynomial(_ATANH_SERIES, ratio * ratio)
        values[i] = twos * _LN2_HIGH + (2.0 * ratio + (series * ratio + twos * _LN2_LOW))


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
