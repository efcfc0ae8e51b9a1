"""Sums of products of complex lanes, wide or not, in two fused operations for each term."""

from collections.abc import Callable

from kinetix.numerics.compiled.jit import primitive

_Terms = tuple[float, float]

# c - a b. It is fastest in a loop over which a is fixed.
less_product: Callable[[float, float, float], float] = primitive("less_product")
# A sum that is kept in two parts, which start as its first term and zero: less a b; and its value.
less_terms: Callable[[_Terms, float, float], _Terms] = primitive("less_terms")
sum_of_terms: Callable[[_Terms], float] = primitive("sum_of_terms")
