"""Which mechanisms differ from another only by factors on their rates, and so share its tables."""

from collections.abc import Mapping
from typing import NamedTuple
from weakref import WeakKeyDictionary

from kinetix.mechanism.model import Mechanism


class Origin(NamedTuple):
    """`factors` are by the reaction's position."""

    base: Mechanism
    factors: Mapping[int, float]


ORIGINS: WeakKeyDictionary[Mechanism, Origin] = WeakKeyDictionary()
