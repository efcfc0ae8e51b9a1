"""The settings of `rate_law`, apart from it so that `kinetix --help` does not wait for SymPy."""

from __future__ import annotations

from typing import TYPE_CHECKING

from kinetix.mechanism.keywords import StateKeywords

if TYPE_CHECKING:
    from kinetix.mechanism.keywords import Mixture
    from kinetix.units import Quantity


class RateLawKeywords(StateKeywords, total=False):
    phi: Quantity | None
    fuel: Mixture | None
    oxidizer: Mixture | None
    time: Quantity | None
