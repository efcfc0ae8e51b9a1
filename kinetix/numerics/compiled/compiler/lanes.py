"""Lanes as a type of numba's: their arithmetic, and the primitives of `lanes`."""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function, make_anonymous_struct
from numba.core.typeconv import Conversion
from numba.extending import (
    lower_builtin,
    lower_cast,
    models,
    register_model,
    type_callable,
)

from kinetix.numerics.compiled import lanes
from kinetix.numerics.compiled.lanes import COMPLEX_LANES, LANES, REAL, ROUNDER, WIDTH

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_INDEX = ir.IntType(32)
_REAL_PARTS = [j - j % 2 for j in range(WIDTH)]
_IMAGINARY_PARTS = [j + 1 for j in _REAL_PARTS]
_SWAPPED = [j ^ 1 for j in range(WIDTH)]
# From two vectors: the real parts of the first and the imaginary parts of the second.
_INTERLEAVED = [j + WIDTH * (j % 2) for j in range(WIDTH)]


class LanesType(types.Type):  # type: ignore[misc]
    """A plain number that meets lanes is spread over them."""

    def unify(self, context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Float | types.Integer) else None

    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if self.unify(context, other) else None


class MaskType(types.Type):  # type: ignore[misc]
    """What comparing lanes gives."""

    def unify(self, context: Any, other: Any) -> Any:
        # Type inference may meet a comparison before it has found that a sum holds lanes.
        return self if other == types.boolean else None


_REALS, _COMPLEXES, _MASK = LanesType("lanes"), LanesType("complex_lanes"), MaskType("mask")
NUMBER_TYPES: dict[np.dtype[Any], Any] = {
    REAL: types.float64,
    LANES: _REALS,
    COMPLEX_LANES: _COMPLEXES,
}


class _Vector(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: Any) -> None:
        held = ir.VectorType(ir.IntType(1), WIDTH) if kind == _MASK else _VECTOR
        super().__init__(manager, kind, held)


register_model(LanesType)(_Vector)
register_model(MaskType)(_Vector)


def _shuffle(builder: Any, first: Any, picks: list[int], second: Any = None) -> Any:
    chosen = ir.Constant(ir.VectorType(_INDEX, WIDTH), picks)
    return builder.shuffle_vector(first, first if second is None else second, chosen)


@lower_cast(types.Float, LanesType)  # type: ignore[untyped-decorator]
@lower_cast(types.Integer, LanesType)  # type: ignore[untyped-decorator]
def _spread(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    value = context.cast(builder, value, source, types.float64)
    first = builder.insert_element(ir.Constant(_VECTOR, None), value, _INDEX(0))
    return _shuffle(builder, first, [j % 2 * (target == _COMPLEXES) for j in range(WIDTH)])


def _complex_product(builder: Any, a: Any, b: Any) -> Any:
    real_part, imaginary_part = parts_of(builder, a)
    straight = builder.fmul(real_part, b)
    crossed = builder.fmul(imaginary_part, _shuffle(builder, b, _SWAPPED))
    real, imaginary = builder.fsub(straight, crossed), builder.fadd(straight, crossed)
    return _shuffle(builder, real, _INTERLEAVED, imaginary)


def parts_of(builder: Any, a: Any) -> tuple[Any, Any]:
    """Re a and Im a, each in both lanes of its pair."""
    return _shuffle(builder, a, _REAL_PARTS), _shuffle(builder, a, _IMAGINARY_PARTS)


def times_i(builder: Any, b: Any, factor: Any) -> Any:
    """i b times a real factor, which takes the signs so that a loop over b need not."""
    signed = _shuffle(builder, builder.fneg(factor), _INTERLEAVED, factor)
    return builder.fmul(signed, _shuffle(builder, b, _SWAPPED))


def product_terms(builder: Any, a: Any, b: Any) -> tuple[Any, Any, Any]:
    """The parts of a, and i b. Then ab is Re a b + Im a i b."""
    swapped = _shuffle(builder, b, _SWAPPED)
    turned = _shuffle(builder, builder.fneg(swapped), _INTERLEAVED, swapped)
    return *parts_of(builder, a), turned


def joined(builder: Any, halves: Any) -> Any:
    """A number of `wide` from its halves."""
    return make_anonymous_struct(builder, halves)


def _by_halves(builder: Any, build: Callable[..., Any], *values: Any) -> Any:
    if not isinstance(values[0].type, ir.LiteralStructType):
        return build(*values)
    return joined(builder, [build(*(builder.extract_value(v, j) for v in values)) for j in (0, 1)])


def _pair_sums(builder: Any, a: Any) -> Any:
    return builder.fadd(a, _shuffle(builder, a, _SWAPPED))


def _magnitude(builder: Any, kind: Any, a: Any) -> Any:
    """Of a complex number, |real| + |imaginary| in both of its lanes."""
    bits = ir.VectorType(ir.IntType(64), WIDTH)
    unsigned = builder.and_(builder.bitcast(a, bits), ir.Constant(bits, [2**63 - 1] * WIDTH))
    sizes = builder.bitcast(unsigned, _VECTOR)
    return _pair_sums(builder, sizes) if kind == _COMPLEXES else sizes


def _complex_reciprocal(builder: Any, a: Any) -> Any:
    # Scaled first, so that the squares cannot overflow.
    scaled = builder.fdiv(a, _magnitude(builder, _COMPLEXES, a))
    conjugate = _shuffle(builder, scaled, _INTERLEAVED, builder.fneg(scaled))
    return builder.fdiv(conjugate, _pair_sums(builder, builder.fmul(scaled, a)))


def _product(builder: Any, kinds: Any, a: Any, b: Any) -> Any:
    if _COMPLEXES not in kinds:
        return builder.fmul(a, b)
    if kinds[0] == kinds[1]:
        return _complex_product(builder, a, b)
    plain, other = (b, a) if kinds[0] == _COMPLEXES else (a, b)
    return builder.fmul(_shuffle(builder, plain, _REAL_PARTS), other)


def _quotient(builder: Any, kinds: Any, a: Any, b: Any) -> Any:
    if kinds[1] == _COMPLEXES:
        return _product(builder, kinds, a, _complex_reciprocal(builder, b))
    return builder.fdiv(a, _shuffle(builder, b, _REAL_PARTS) if kinds[0] == _COMPLEXES else b)


def _common(*kinds: Any) -> Any:
    """The kind of lanes among these types, if the others are plain numbers."""
    found = {kind for kind in kinds if not isinstance(kind, types.Float | types.Integer)}
    return found.pop() if len(found) == 1 and found <= {_REALS, _COMPLEXES} else None


def _define(operations: list[Any], build: Callable[..., Any], compares: bool = False) -> None:
    def typed(a: Any, b: Any) -> Any:
        kind = _common(a, b)
        return _MASK if kind and compares else kind

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kinds = signature.args
        a, b = (context.cast(builder, values[j], kinds[j], _common(*kinds)) for j in (0, 1))
        return build(builder, kinds, a, b)

    for operation in operations:
        type_callable(operation)(lambda context: typed)
        for pair in ((LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)):
            lower_builtin(operation, *pair)(generate)


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, kinds, a, b: builder.fcmp_ordered(sign, a, b)


def _extreme(sign: str) -> Callable[..., Any]:
    return lambda builder, kinds, a, b: builder.select(builder.fcmp_ordered(sign, b, a), b, a)


_define([operator.add, operator.iadd], lambda builder, kinds, a, b: builder.fadd(a, b))
_define([operator.sub, operator.isub], lambda builder, kinds, a, b: builder.fsub(a, b))
_define([operator.mul, operator.imul], _product)
_define([operator.truediv, operator.itruediv], _quotient)
_define([max], _extreme(">"))
_define([min], _extreme("<"))
for _name, _sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "=="}.items():
    _define([getattr(operator, _name)], _comparison(_sign), compares=True)

type_callable(operator.neg)(lambda context: lambda a: _common(a))
lower_builtin(operator.neg, LanesType)(lambda c, builder, s, values: builder.fneg(values[0]))
type_callable(abs)(lambda context: lambda a: _common(a) and _REALS)
lower_builtin(abs, LanesType)(lambda c, builder, s, values: _magnitude(builder, *s.args, *values))


def _logic(name: str) -> None:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, name)(*values)

    def typed(a: Any, b: Any) -> Any:
        return _MASK if _MASK in (a, b) else None

    type_callable(getattr(operator, name))(lambda context: typed)
    lower_builtin(getattr(operator, name), MaskType, MaskType)(generate)


_logic("and_")
_logic("or_")


def _unless(typing_context: Any, condition: Any) -> Any:
    return condition(condition), lambda c, builder, s, values: builder.not_(values[0])


def _sqrt(typing_context: Any, number: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind, suffix = values[0].type, f"v{WIDTH}f64" if _common(number) else "f64"
        root = get_or_insert_function(
            builder.module, ir.FunctionType(kind, [kind]), f"llvm.sqrt.{suffix}"
        )
        return builder.call(root, values)

    return number(number), generate


def _with_lane(typing_context: Any, number: Any, position: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.insert_element(values[0], values[2], values[1])

    return number(number, types.int64, types.float64), generate


def _where(typing_context: Any, condition: Any, chosen: Any, otherwise: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _by_halves(builder, partial(builder.select, values[0]), *values[1:])

    kind = typing_context.unify_types(chosen, otherwise, types.float64)
    kind = _REALS if condition == _MASK and kind == types.float64 else kind
    return kind(condition, kind, kind), generate


def _lanes_test(sign: str, bits: int) -> Any:
    def typed(typing_context: Any, condition: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            if condition != _MASK:
                return values[0]
            packed = builder.bitcast(values[0], ir.IntType(WIDTH))
            return builder.icmp_unsigned(sign, packed, packed.type(bits))

        return types.boolean(condition), generate

    return typed


def _lane(typing_context: Any, number: Any, position: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if not _common(getattr(number, "part", number)):
            return values[0]
        return _by_halves(builder, partial(builder.extract_element, idx=values[1]), values[0])

    kind = type(number)(types.float64) if hasattr(number, "part") else types.float64
    return kind(number, types.int64), generate


def _to_words(builder: Any, number: Any) -> tuple[Any, Callable[[int], Any]]:
    """The bits of a float or of lanes, and a maker of integer constants to go with them."""
    word = ir.IntType(64)
    if number.type != _VECTOR:
        return builder.bitcast(number, word), word
    words = ir.VectorType(word, WIDTH)
    return builder.bitcast(number, words), lambda value: ir.Constant(words, [value] * WIDTH)


_ROUNDER_BITS = int(np.float64(ROUNDER).view(np.int64))
_SQRT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))


def _power_of_two(typing_context: Any, rounded: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits, word = _to_words(builder, values[0])
        return builder.bitcast(builder.shl(builder.add(bits, word(1023)), word(52)), values[0].type)

    return rounded(rounded), generate


def _split(typing_context: Any, number: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        bits, word = _to_words(builder, values[0])
        exponent = builder.ashr(builder.sub(bits, word(_SQRT_HALF_BITS)), word(52))
        mantissa = builder.sub(bits, builder.shl(exponent, word(52)))
        parts = (mantissa, builder.add(exponent, word(_ROUNDER_BITS)))
        numbers = [builder.bitcast(part, values[0].type) for part in parts]
        return context.make_tuple(builder, signature.return_type, numbers)

    return types.UniTuple(number, 2)(number), generate


PRIMITIVES: dict[Any, Any] = {
    lanes.where: _where,
    lanes.any_lane: _lanes_test("!=", 0),
    lanes.all_lanes: _lanes_test("==", 2**WIDTH - 1),
    lanes.lane: _lane,
    lanes.with_lane: _with_lane,
    lanes.unless: _unless,
    lanes.sqrt: _sqrt,
    lanes.power_of_two: _power_of_two,
    lanes.split: _split,
}
