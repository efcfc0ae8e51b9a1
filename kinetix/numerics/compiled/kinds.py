"""The types of compiled code's arguments, as plain data that needs no numba."""

import hashlib
from typing import Any, NamedTuple

import numpy as np


class ArrayKind(NamedTuple):
    """Contiguous, by rows. One of rank 0 is a `lanes.Number`."""

    dtype: np.dtype[Any]
    rank: int = 1

    def __repr__(self) -> str:
        """Routines are named by this. NumPy's own text for a dtype would slow every start."""
        return f"{self.dtype.names or self.dtype.str}[{self.rank}]"


class Layout:
    """A struct's memory: the kind and the first word of each field. `name` tells layouts apart."""

    def __init__(self, title: str, fields: "dict[str, tuple[Kind, int]]") -> None:
        self.fields = fields
        self.name = f"{title}_{hashlib.sha256(repr(fields).encode()).hexdigest()[:12]}"

    def __repr__(self) -> str:
        return self.name


# A type is float, int or bool.
Kind = type | ArrayKind | Layout
