"""Named arrays and scalars that compiled code reaches through one pointer.

numba passes a named tuple by value, word by word. With a mechanism's hundred arrays that costs
more than its rates, and most of the compile time. `StructRef` passes a pointer but needs the
reference counting that kernels do without, and a compiled constructor for every type.
"""

import ctypes
from operator import attrgetter
from typing import TYPE_CHECKING, Any, ClassVar, dataclass_transform

from kinetix.numerics.compiled.jit import data_address, primitive
from kinetix.numerics.compiled.kinds import ArrayKind, Kind, Layout
from kinetix.numerics.compiled.lanes import Number
from kinetix.numerics.compiled.wide import WIDE

_SCALARS = {float: ctypes.c_double, int: ctypes.c_int64, bool: ctypes.c_bool}
_NUMBERS = frozenset((*WIDE, *WIDE.values()))
_WORD_BYTES = 8
# A pointer, and the shape of an array of up to three axes.
_WORDS_PER_PART = 4


def _part(name: str, is_number: bool) -> property:
    """Only a `Number` can be assigned to, which fills it."""
    doubles = attrgetter(f"_{name}_doubles")
    fill = (lambda struct, value: doubles(struct).fill(value)) if is_number else None
    return property(attrgetter(f"_{name}_part"), fill)


if TYPE_CHECKING:
    _Memory = object
else:

    class _Declaration(type(ctypes.Structure)):
        """Scalars become ctypes fields, which Python sets five times faster than its own."""

        def __new__(cls, name: str, bases: tuple[type, ...], own: dict[str, Any]) -> type:
            named = [key for key in own if not key.startswith("_") and type(own[key]) in _SCALARS]
            defaults = {key: own.pop(key) for key in named}
            return super().__new__(cls, name, bases, {**own, "_given_defaults": defaults})

        def __init__(cls, name: str, bases: tuple[type, ...], own: dict[str, Any]) -> None:
            super().__init__(name, bases, own)
            if any(isinstance(base, _Declaration) and base.__name__ == "Struct" for base in bases):
                cls._declare_fields()

    _Memory = _Declaration("_Memory", (ctypes.Structure,), {})


@dataclass_transform(eq_default=False)
class Struct(_Memory):
    """Declare fields as in a dataclass: float, int, bool, `Number`, contiguous arrays, structs.

    Scalars and the contents of arrays may change, in Python or in compiled code. An array or a
    struct cannot be replaced by another. An array keeps its dtype and rank from instance to
    instance, except that one of floats may hold lanes, for which kernels compile anew.
    """

    _names: ClassVar[tuple[str, ...]]
    _scalars: ClassVar[dict[str, type]]
    _parts: ClassVar[tuple[str, ...]]
    _given_defaults: ClassVar[dict[str, Any]]
    _defaults: ClassVar[bytes]
    _types: ClassVar[dict[tuple[Any, ...], Layout]]

    @classmethod
    def _declare_fields(cls: Any) -> None:
        """Scalars first; then a pointer for each struct, and a pointer and shape for each array."""
        kinds = cls.__annotations__
        cls._names, cls._types = tuple(kinds), {}
        cls._scalars = {name: kind for name, kind in kinds.items() if kind in _SCALARS}
        cls._parts = tuple(name for name in kinds if name not in cls._scalars)
        fields: list[tuple[str, Any]] = []
        for name, kind in cls._scalars.items():
            fields.append((name, _SCALARS[kind]))
            # Compiled code reads a flag as a whole word.
            fields += [(f"_{name}_rest", ctypes.c_char * (_WORD_BYTES - 1))] * (kind is bool)
        cls._fields_ = [*fields, ("_words", ctypes.c_int64 * (_WORDS_PER_PART * len(cls._parts)))]
        for name in cls._parts:
            setattr(cls, name, _part(name, kinds[name] is Number))
        blank = cls.__new__(cls)
        for name, value in cls._given_defaults.items():
            setattr(blank, name, value)
        cls._defaults = bytes(blank)[: _WORD_BYTES * len(cls._scalars)]

    def __init__(self: Any, *ordered: Any, **values: Any) -> None:
        cls, own = type(self), vars(self)
        values.update(zip(cls._names, ordered, strict=False))
        if wrong := (values.keys() | cls._given_defaults.keys()) ^ set(cls._names):
            raise TypeError(f"{cls.__name__} lacks, or does not take, {sorted(wrong)}")
        words: list[int] = []
        kinds: list[Any] = []
        for name in cls._parts:
            value = own[f"_{name}_part"] = values.pop(name)
            if isinstance(value, Struct):
                words.append(address_of(value))
                kinds.append(type_of(value).name)
            else:
                words += (data_address(value), *value.shape)
                kinds.append((value.dtype, value.ndim))
                if not value.ndim:
                    # NumPy is ten times slower at filling lanes as such.
                    own[f"_{name}_doubles"] = value.reshape(1).view(float)
        self._words[: len(words)] = words
        own["_address"] = address = ctypes.addressof(self)
        # By address, since a view of the struct itself would keep it alive in a circle.
        scalars = (ctypes.c_char * len(cls._defaults)).from_address(address)
        own["_scalar_bytes"], scalars.raw = scalars, cls._defaults
        for name, value in values.items():
            setattr(self, name, value)
        own["_layout"] = cls._types.get(tuple(kinds)) or self._declare(tuple(kinds))

    def _declare(self, kinds: tuple[Any, ...]) -> Layout:
        if any(_shapes(kinds) != _shapes(known) for known in list(self._types)):
            raise TypeError(f"{type(self).__name__} got an array of another dtype or rank")
        fields: dict[str, tuple[Kind, int]] = {
            name: (kind, word) for word, (name, kind) in enumerate(self._scalars.items())
        }
        word = len(fields)
        for name in self._parts:
            value = getattr(self, name)
            if isinstance(value, Struct):
                fields[name] = type_of(value), word
            else:
                fields[name] = ArrayKind(value.dtype, value.ndim), word
                word += value.ndim
            word += 1
        return self._types.setdefault(kinds, Layout(type(self).__name__, fields))

    def reset(self: Any) -> None:
        """Give every scalar its default, or zero."""
        self._scalar_bytes.raw = self._defaults

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(
            f"a {type(self).__name__} holds addresses, so it cannot be pickled or copied"
        )


def type_of(struct: Struct) -> Layout:
    layout: Layout = vars(struct)["_layout"]
    return layout


def address_of(struct: Struct) -> int:
    address: int = vars(struct)["_address"]
    return address


# In compiled code: the struct at this address, of the same type as the first argument.
at_address = primitive("at_address")


def _shapes(kinds: tuple[Any, ...]) -> list[Any]:
    arrays = [kind for kind in kinds if not isinstance(kind, str)]
    return [(dtype in _NUMBERS or dtype.str, rank) for dtype, rank in arrays]
