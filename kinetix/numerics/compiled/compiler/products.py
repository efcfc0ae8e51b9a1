"""The primitives of `products`. Wide numbers get their ordinary arithmetic."""

import operator
from typing import Any

from kinetix.numerics.compiled import products
from kinetix.numerics.compiled.compiler.lanes import LanesType, parts_of, times_i


def _plain(context: Any, builder: Any, kind: Any, c: Any, a: Any, b: Any) -> Any:
    multiply, subtract = (
        context.get_function(operation, kind(kind, kind))
        for operation in (operator.mul, operator.sub)
    )
    return subtract(builder, (c, multiply(builder, (a, b))))


def _less_product(typing_context: Any, kind: Any, a: Any, b: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if not isinstance(kind, LanesType):
            return _plain(context, builder, kind, *values)
        c, a, b = values
        real, imaginary = parts_of(builder, a)
        rest = builder.fsub(c, builder.fmul(real, b))
        return builder.fsub(rest, times_i(builder, b, imaginary))

    return kind(kind, kind, kind), generate


def _less_terms(typing_context: Any, terms: Any, kind: Any, b: Any) -> Any:
    """The first part gathers a Re b, and the second a Im b."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (_, a, b), sums = values, [builder.extract_value(values[0], j) for j in (0, 1)]
        if isinstance(kind, LanesType):
            pairs = zip(sums, parts_of(builder, b), strict=True)
            sums = [builder.fsub(total, builder.fmul(a, part)) for total, part in pairs]
        else:
            sums[0] = _plain(context, builder, kind, sums[0], a, b)
        return context.make_tuple(builder, terms, sums)

    return terms(terms, kind, kind), generate


def _sum_of_terms(typing_context: Any, terms: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        first, second = (builder.extract_value(values[0], j) for j in (0, 1))
        if not isinstance(terms.dtype, LanesType):
            return first
        return builder.fadd(first, times_i(builder, second, second.type(1.0)))

    return terms.dtype(terms), generate


PRIMITIVES: dict[Any, Any] = {
    products.less_product: _less_product,
    products.less_terms: _less_terms,
    products.sum_of_terms: _sum_of_terms,
}
