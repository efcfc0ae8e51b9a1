"""Named arrays and scalars that compiled code reaches through one pointer.

numba passes a named tuple by value, word by word. With a mechanism's hundred arrays that costs
more than its rates, and most of the compile time. `StructRef` passes a pointer but needs the
reference counting that kernels do without, and a compiled constructor for every type.
"""

import hashlib
from array import array
from typing import Any, ClassVar, dataclass_transform

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    unbox,
)

_WORD = ir.IntType(64)
_SCALARS = {float: types.float64, int: types.int64, bool: types.boolean}
_SCALAR_TYPES = frozenset(_SCALARS.values())


class StructType(types.Type):  # type: ignore[misc]
    """numba's view of a `Struct`: each field's type and first word."""

    def __init__(self, owner: type, fields: dict[str, tuple[Any, int]]) -> None:
        self.owner, self.fields = owner, fields
        layout = repr([(name, str(kind), word) for name, (kind, word) in fields.items()])
        super().__init__(f"{owner.__name__}_{hashlib.sha256(layout.encode()).hexdigest()[:8]}")


class _Scalar:
    """A scalar field, which lives in the struct's memory so that both sides see it change."""

    def __init__(self, kind: type, word: int, default: Any) -> None:
        self.kind, self.word, self.default = kind, word, default

    def __get__(self, struct: Any, owner: type) -> Any:
        return self.kind((struct._floats if self.kind is float else struct._words)[self.word])

    def __set__(self, struct: Any, value: Any) -> None:
        (struct._floats if self.kind is float else struct._words)[self.word] = self.kind(value)


@dataclass_transform(eq_default=False)
class Struct:
    """Declare fields as in a dataclass: float, int, bool, contiguous arrays and other structs.

    Scalars and the contents of arrays may change, in Python or in compiled code. An array or a
    struct cannot be replaced by another, and keeps its dtype and rank from instance to instance.
    """

    _numba_type_: ClassVar[StructType]
    _names: ClassVar[tuple[str, ...]]
    _scalars: ClassVar[dict[str, _Scalar]]
    _array_kinds: ClassVar[list[tuple[Any, int]] | None]

    def __init_subclass__(cls) -> None:
        cls._names, cls._scalars, cls._array_kinds = tuple(cls.__annotations__), {}, None
        for name, kind in cls.__annotations__.items():
            if kind in _SCALARS:
                cls._scalars[name] = _Scalar(kind, len(cls._scalars), vars(cls).get(name))
                setattr(cls, name, cls._scalars[name])

    def __init__(self, *ordered: Any, **named: Any) -> None:
        cls, values = type(self), dict(zip(self._names, ordered, strict=False), **named)
        words, kinds, starts = [0] * len(cls._scalars), [], {}
        for name in cls._names:
            if name in cls._scalars:
                continue
            value = vars(self)[name] = values.pop(name)
            starts[name] = len(words)
            if isinstance(value, Struct):
                words.append(vars(value)["_address"])
            else:
                words += (value.ctypes.data, *value.shape)
                kinds.append((value.dtype, value.ndim if value.flags.c_contiguous else -1))
        memory = array("Q", words or [0])
        view = memoryview(memory).cast("B")
        vars(self).update(
            _address=memory.buffer_info()[0], _words=view.cast("q"), _floats=view.cast("d")
        )
        for name, scalar in cls._scalars.items():
            scalar.__set__(self, values.pop(name, scalar.default))
        if cls._array_kinds is None:
            self._declare(starts)
            cls._array_kinds = kinds
        if values or kinds != cls._array_kinds or any(rank < 0 for _, rank in kinds):
            raise TypeError(f"{cls.__name__} got an unknown field or an array of another kind")

    def _declare(self, starts: dict[str, int]) -> None:
        fields = {name: (_SCALARS[s.kind], s.word) for name, s in self._scalars.items()}
        for name, word in starts.items():
            value = getattr(self, name)
            if isinstance(value, np.ndarray):
                fields[name] = types.Array(numba.from_dtype(value.dtype), value.ndim, "C"), word
            else:
                fields[name] = value._numba_type_, word
        type(self)._numba_type_ = StructType(type(self), fields)

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in self._scalars:
            raise AttributeError(f"{type(self).__name__}.{name} cannot be replaced")
        self._scalars[name].__set__(self, value)


class _Pointer(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: StructType) -> None:
        super().__init__(manager, kind, _WORD.as_pointer())


class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = StructType

    def generic_resolve(self, kind: StructType, name: str) -> Any:
        return kind.fields[name][0] if name in kind.fields else None


def _unbox(kind: StructType, struct: Any, call: Any) -> Any:
    address = call.pyapi.object_getattr_string(struct, "_address")
    pointer = call.pyapi.long_as_voidptr(address)
    call.pyapi.decref(address)
    return NativeValue(call.builder.bitcast(pointer, _WORD.as_pointer()))


def _slot(builder: Any, struct: Any, word: int, content: Any) -> Any:
    return builder.bitcast(builder.gep(struct, [_WORD(word)]), content.as_pointer())


def _load_constant(builder: Any, struct: Any, word: int, content: Any) -> Any:
    """A load that may be moved out of loops, since no compiled code changes what it reads."""
    load = builder.load(_slot(builder, struct, word, content))
    load.set_metadata("invariant.load", builder.module.add_metadata([]))
    return load


def _get(context: Any, builder: Any, kind: StructType, struct: Any, name: str) -> Any:
    field, word = kind.fields[name]
    if field == types.boolean:
        return cgutils.is_not_null(builder, builder.load(_slot(builder, struct, word, _WORD)))
    if field in _SCALAR_TYPES:
        return builder.load(_slot(builder, struct, word, context.get_value_type(field)))
    if isinstance(field, StructType):
        return _load_constant(builder, struct, word, _WORD.as_pointer())
    element = context.get_data_type(field.dtype)
    shape = [_load_constant(builder, struct, word + 1 + axis, _WORD) for axis in range(field.ndim)]
    strides = [_WORD(context.get_abi_sizeof(element))]
    for length in shape[:0:-1]:
        strides.insert(0, builder.mul(strides[0], length))
    view = context.make_array(field)(context, builder)
    data = _load_constant(builder, struct, word, element.as_pointer())
    context.populate_array(
        view, data=data, shape=shape, strides=strides, itemsize=strides[-1], meminfo=None
    )
    return view._getvalue()


def _set(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    field, word = signature.args[0].fields[name]
    if field not in _SCALAR_TYPES:
        raise TypeError(f"{signature.args[0]}.{name} cannot be replaced")
    value = context.cast(builder, arguments[1], signature.args[1], field)
    value = builder.zext(value, _WORD) if field == types.boolean else value
    builder.store(value, _slot(builder, arguments[0], word, value.type))


register_model(StructType)(_Pointer)
infer_getattr(_Fields)
unbox(StructType)(_unbox)
lower_getattr_generic(StructType)(_get)
lower_setattr_generic(StructType)(_set)
