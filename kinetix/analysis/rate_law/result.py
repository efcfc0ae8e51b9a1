"""What `rate_law` returns."""

import html
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from kinetix.analysis.rate_law.comparison import Stage
from kinetix.analysis.rate_law.scheme import Constant
from kinetix.errors import Notice
from kinetix.results import Result


@dataclass(frozen=True, slots=True)
class Formula:
    """An equation as `text` and `latex`, its right side in SymPy, and its value at the start.

    The first three are None without a closed form, and `value` where it has no bound.
    """

    text: str | None
    latex: str | None
    value: float | None
    expression: Any = field(repr=False)


@dataclass(frozen=True, slots=True)
class LongChain:
    """The long-chain approximation. `error` is relative to the exact law at the start."""

    text: str
    latex: str
    error: float
    concentrations: Mapping[str, Formula]
    expression: Any = field(repr=False)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SteadyRateLaw(Result):
    """d[`of`]/dt as `text`, `latex` and a SymPy `expression`; all None without a closed form.

    `rate` (mol/L/s), `orders` and the values of `concentrations` (mol/L) are those at the start.
    `totals` says what a symbol such as [E]0 sums. `deviation` is the largest relative difference
    from the full solution in `comparison`, from 10 to 90 % of the change in `of`.
    """

    mechanism: str
    of: str
    steady: tuple[str, ...]
    T: float | None
    text: str | None
    latex: str | None
    rate: float | None
    orders: Mapping[str, float]
    concentrations: Mapping[str, Formula]
    totals: tuple[Formula, ...]
    constants: tuple[Constant, ...]
    long_chain: LongChain | None
    comparison: tuple[Stage, ...]
    deviation: float | None
    warnings: tuple[Notice, ...]
    expression: Any = field(repr=False)

    def to_columns(self) -> dict[str, list[Any]]:
        """The apparent orders."""
        return {"species": list(self.orders), "order": list(self.orders.values())}

    @property
    def main_orders(self) -> dict[str, float]:
        """To four decimals. Without a formula, the many that are then zero are left out."""
        rounded = {name: round(order, 4) + 0.0 for name, order in self.orders.items()}
        return {name: order for name, order in rounded.items() if order or self.text}

    def sections(self) -> list[tuple[str, list[Any]]]:
        """The formulas, under their captions."""
        sections: list[tuple[str, list[Any]]] = []
        if self.text:
            sections.append(("The steady-state law:", [self]))
            sections.append(("with", [*self.concentrations.values(), *self.totals]))
        else:
            sections.append(("The exact steady-state law was not found in closed form.", []))
        if chain := self.long_chain:
            caption = (
                "The long-chain approximation, which differs from the exact law by "
                f"{100 * chain.error:+.2g} % at the start:"
            )
            sections += [(caption, [chain]), ("with", [*chain.concentrations.values()])]
        return sections

    def _orders(self) -> str:
        orders = "  ".join(f"{name}: {order:g}" for name, order in self.main_orders.items())
        return f"Apparent orders at the start:  {orders or 'none'}"

    def _remarks(self) -> list[str]:
        remarks = [f"warning: {notice}" for notice in self.warnings]
        if self.deviation is None:
            return remarks
        return [
            f"Largest difference from the full solution: {100 * self.deviation:.2f} %",
            *remarks,
        ]

    def __repr__(self) -> str:
        lines = [f"{type(self).__name__}: {self.mechanism}, steady: {', '.join(self.steady)}"]
        for caption, shown in self.sections():
            lines += [caption, *(f"  {each.text}" for each in shown)]
        return "\n".join([*lines, self._orders(), *self._remarks()])

    def _repr_latex_(self) -> str | None:
        latex = self.latex or (
            self.long_chain and self.long_chain.latex.replace("=", r"\approx", 1)
        )
        return f"$\\displaystyle {latex}$" if latex else None

    def _repr_html_(self) -> str:
        """Notebooks prefer this to LaTeX, and typeset what stands between dollar signs."""
        lines = []
        for caption, shown in self.sections():
            lines += [caption, *(f"$\\displaystyle {each.latex}$" for each in shown)]
        rows = (f"<tr><td>{_inert(n)}</td><td>{x:g}</td></tr>" for n, x in self.main_orders.items())
        return (
            "".join(f"<p>{html.escape(line)}</p>" for line in lines)
            + f"<table><tr><th>species</th><th>order at the start</th></tr>{''.join(rows)}</table>"
            + "".join(f"<p>{_inert(text)}</p>" for text in self._remarks())
        )

    def _repr_markdown_(self) -> str:
        """For the displays that take no HTML."""
        lines = []
        for caption, shown in self.sections():
            lines += [caption, *(f"$${each.latex}$$" for each in shown)]
        for text in (self._orders(), *self._remarks()):
            lines.append(
                "".join(x if x.isalnum() or x in " .,:%" else f"&#{ord(x)};" for x in text)
            )
        return "\n\n".join(lines)


def _inert(text: str) -> str:
    """As HTML in which no dollar sign opens a formula."""
    return html.escape(text).replace("$", "<span>$</span>")
