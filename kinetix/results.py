"""What every result shares: its JSON document, its columns, and a display of its values."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from kinetix.errors import InputError, Notice

if TYPE_CHECKING:
    import pandas

_ROWS_SHOWN, _COLUMNS_SHOWN, _WARNINGS_SHOWN = 10, 8, 3
_GAP = "..."


def plain(value: Any) -> Any:
    """As the lists, dictionaries and numbers of a JSON document."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Notice):
        return str(value)
    if is_dataclass(value):
        shown = (field.name for field in fields(value) if field.repr)
        return {name: plain(getattr(value, name)) for name in shown}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def with_gaps(values: Any) -> list[float | None]:
    """None in place of NaN, for a null in JSON or an empty cell in CSV."""
    return [None if math.isnan(value) else value for value in values.tolist()]


def stacked(tables: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    """Tables one below another. A single value fills its column, and None one that is missing."""
    columns: dict[str, list[Any]] = {heading: [] for table in tables for heading in table}
    for table in tables:
        filled = np.broadcast_arrays(*(np.array(table.get(heading)) for heading in columns))
        for column, values in zip(columns.values(), filled, strict=True):
            column += values.tolist()
    return columns


class Result:
    """The base of a frozen dataclass, which is declared with `repr=False` and has `warnings`.

    A subclass gives `to_columns`. Its fields are the keys of `to_dict`, but for those with
    `repr=False`; `_amended` gives the values that JSON needs in another form.
    """

    def to_columns(self) -> Mapping[str, Any]:
        """The columns of its CSV, under headings that carry the unit."""
        raise NotImplementedError

    def _amended(self) -> Mapping[str, Any]:
        return {}

    def to_dict(self) -> dict[str, Any]:
        """Plain lists and numbers: what its command prints with `--json`."""
        return {**plain(self), **self._amended()}

    def to_dataframe(self, **options: Any) -> "pandas.DataFrame":
        """`to_columns`, with the same options, as a pandas DataFrame."""
        try:
            import pandas
        except ImportError:
            raise InputError("to_dataframe needs pandas", "Run `pip install pandas`.") from None
        return pandas.DataFrame(self.to_columns(**options))

    def __repr__(self) -> str:
        title, rows, warnings = self._display()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ("  ".join(map(str.rjust, row, widths)) for row in rows)
        return "\n".join([title, *lines, *warnings])

    def _repr_html_(self) -> str:
        import html

        title, rows, warnings = self._display()

        def tagged(tag: str, texts: list[str]) -> str:
            return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

        body = "".join(f"<tr>{tagged('td' if n else 'th', row)}</tr>" for n, row in enumerate(rows))
        return f"{tagged('p', [title])}<table>{body}</table>{tagged('p', warnings)}"

    def _single_values(self) -> Mapping[str, Any]:
        return {f.name: getattr(self, f.name) for f in fields(self) if f.repr}  # type: ignore[arg-type]

    def _display(self) -> tuple[str, list[list[str]], list[str]]:
        """A title with its single values, the ends of its table, and its first warnings."""
        values = self._single_values().items()
        single = (f"{n} = {_cell(v)}" for n, v in values if isinstance(v, str | float | int))
        columns = [[name, *_ends(cells)] for name, cells in _first(self.to_columns()).items()]
        notices = getattr(self, "warnings", ())
        warnings = [f"warning: {notice}" for notice in notices[:_WARNINGS_SHOWN]]
        warnings += [_GAP] * (len(notices) > _WARNINGS_SHOWN)
        rows = [list(row) for row in zip(*columns, strict=False)]
        return f"{type(self).__name__}: {', '.join(single)}".removesuffix(": "), rows, warnings


def _first(columns: Mapping[str, Any]) -> dict[str, Any]:
    shown = dict(list(columns.items())[:_COLUMNS_SHOWN])
    if more := len(columns) - len(shown):
        shown[f"{more:,} more"] = [_GAP] * len(next(iter(shown.values())))
    return shown


def _ends(cells: Any) -> list[str]:
    if len(cells) <= _ROWS_SHOWN:
        return [*map(_cell, cells)]
    return [*map(_cell, cells[: _ROWS_SHOWN // 2]), _GAP, *map(_cell, cells[-_ROWS_SHOWN // 2 :])]


def _cell(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else "" if value is None else str(value)
