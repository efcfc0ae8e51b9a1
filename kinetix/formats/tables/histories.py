"""The two columns of an imposed history, from a table."""

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location
from kinetix.formats.tables.columns import TEMPERATURE_HEADINGS, Column, Table, table_columns
from kinetix.mechanism.grammars.histories import VOLUME, Form
from kinetix.thermo.model import Array

_HEADINGS = {
    "time": ("time", "t"),
    "length": ("x", "z", "position", "distance", "length"),
    "temperature": TEMPERATURE_HEADINGS[::-1],
    "volume": ("volume", "v", "v/v0"),
}


def read_rows(table: Table, form: Form) -> tuple[Array, tuple[Location, ...]]:
    """The rows in Kinetix's units, and where each stands."""
    columns = table_columns(table)
    along, quantity = (_column(columns, kind, form) for kind in (form.along, form.quantity))
    try:
        factor = units.conversion_factor(along.unit, form.along) if along.unit else 1.0
    except InputError as error:
        raise error.at(along.where) from None
    # Only the ratios of volumes matter, so any unit will do.
    values = quantity.numbers() if form.quantity is VOLUME else quantity.quantities(form.quantity)
    return np.column_stack([factor * np.array(along.numbers()), values]), along.rows


def _column(columns: dict[str, Column], kind: units.Kind, form: Form) -> Column:
    """Takes it out of `columns`."""
    if heading := next((name for name in _HEADINGS[kind.name] if name in columns), None):
        return columns.pop(heading)
    first, second = (f"{_HEADINGS[each.name][0]} ({each.unit})" for each in form[:2])
    raise InputError(
        f"the table has no column for the {kind.name}",
        f"Head its columns like {first!r} and {second!r}.",
        next((column.where for column in columns.values()), None),
    )
