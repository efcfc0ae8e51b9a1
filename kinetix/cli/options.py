"""Arguments and flags that several commands share. Values stay text: the library reads units."""

import os
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from kinetix.errors import InputError
from kinetix.mechanism.keywords import SETTINGS, Setting, settings_in
from kinetix.mechanism.signatures import Function, group_of, spell_out


class StrictCommand(TyperCommand):
    """Refuses a flag that is given twice, of which only the last would count."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        words = [word.partition("=")[0] for word in args]
        _leave_unconverted(self.get_params(ctx))
        for parameter in self.params:
            names = [name for name in parameter.opts if name.startswith("-")]
            if not parameter.multiple and sum(map(words.count, names)) > 1:
                raise InputError(f"{names[0]} is given twice", "Give it once; a list takes commas.")
        return super().parse_args(ctx, args)


class Group(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _leave_unconverted(self.get_params(ctx))
        return super().parse_args(ctx, args)


def _leave_unconverted(parameters: Iterable[Any]) -> None:
    """Typer imports pydantic to convert even a text to a text, which takes longer than a run."""
    for parameter in parameters:
        if not parameter.multiple:
            vars(parameter)["process_value"] = partial(_value_of, parameter)


def _value_of(parameter: Any, context: Any, value: Any) -> Any:
    kind = getattr(getattr(parameter, "type_descriptor", None), "validation_annotation", None)
    is_plain = type(value) is kind and kind in (str, bool) and not parameter.callback
    if is_plain or (value is None and not parameter.required):
        return value
    return type(parameter).process_value(parameter, context, value)


def flag(*names: str, metavar: str, help: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=help, show_default=False)


# What several commands have, but each describes in its own words.
argument = partial(typer.Argument, show_default=False)
temperatures = partial(flag, "-T", "--temperature", metavar="LIST")
pressures = partial(flag, "-P", "--pressure", metavar="LIST")


def _setting_flag(name: str, setting: Setting) -> Any:
    names = setting.flags.split() or [f"--{name.replace('_', '-')}"]
    option = flag(*names, metavar=setting.metavar, help=setting.description)
    option.hidden = setting.is_hidden
    return option


def setting_flags(before: str) -> Callable[[Function], Function]:
    """Give a command a flag for each of its `**settings`, ahead of the parameter `before`."""

    def decorate(command: Function) -> Function:
        settings = settings_in(group_of(command)).items()
        flags = {n: Annotated[str | None, _setting_flag(n, setting)] for n, setting in settings}
        spell_out(command, flags, before)
        return command

    return decorate


def multiplied(loaded: Any, factors: str | None) -> Any:
    return loaded if factors is None else loaded.multiplied(factors)


def inputs(loaded: Any, settings: Mapping[str, Any]) -> list[str]:
    """The files of a mechanism, and the tables that these settings name."""
    named = (settings.get(name) for name, setting in SETTINGS.items() if setting.form == "history")
    return [*loaded.files, *(text for text in named if text and os.path.isfile(text))]  # noqa: PTH113


Mechanism = Annotated[
    str,
    typer.Argument(
        metavar="MECH",
        help="A YAML or CHEMKIN file, or the name of an example.",
        show_default=False,
    ),
]
Thermo = Annotated[
    str | None, flag("--thermo", metavar="FILE", help="The thermo file of a CHEMKIN mechanism.")
]
Transport = Annotated[
    str | None,
    flag("--transport", metavar="FILE", help="CHEMKIN transport data, to carry along."),
]
Phase = Annotated[
    str | None,
    flag("--phase", metavar="NAME", help="The phase of a YAML file. Default: the first."),
]
Multiply = Annotated[
    str | None,
    flag(
        "--multiply", metavar="LIST", help='Make reactions faster, by number or equation: "38:2".'
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of the summary.")]
Plot = Annotated[str | None, flag("--plot", metavar="FILE", help="Draw a .png, .pdf or .svg.")]

MoleFractions = Annotated[str | None, _setting_flag("X", SETTINGS["X"])]
Fuel = Annotated[str | None, _setting_flag("fuel", SETTINGS["fuel"])]
Oxidizer = Annotated[str | None, _setting_flag("oxidizer", SETTINGS["oxidizer"])]

Temperatures = Annotated[
    str | None, flag("-T", "--temperature", metavar="LIST", help="Such as 900,1200 or 900:1500:7.")
]
Pressures = Annotated[
    str | None, flag("-P", "--pressure", metavar="LIST", help="Such as 1atm or 1bar:40bar:5:log.")
]
Phis = Annotated[str | None, flag("--phi", metavar="LIST", help="Equivalence ratios. Default: 1.")]
Top = Annotated[int, typer.Option("--top", metavar="N", min=1, help="How many reactions to list.")]
Workers = Annotated[
    int | None, flag("--workers", metavar="N", help="Threads. Default: one for each core.")
]

Table = Annotated[
    str | None, flag("-o", "--output", metavar="FILE", help="Write .csv, .tsv or .json.")
]
Sources = Annotated[
    list[str],
    typer.Argument(
        metavar="FILE...",
        help="Mechanisms, examples, or quantum-chemistry outputs.",
        show_default=False,
    ),
]
Species = Annotated[str | None, flag("--species", metavar="LIST", help="Only these species.")]
LowModes = Annotated[
    str | None,
    flag(
        "--low-modes", metavar="NAME", help="The entropy of low modes: harmonic, grimme or truhlar."
    ),
]
Cutoff = Annotated[
    str | None, flag("--cutoff", metavar="CM-1", help="What counts as a low mode. Default: 100.")
]
DampedEnergy = Annotated[
    bool, typer.Option("--damped-energy", help="Damp the energy of low modes towards RT/2.")
]
Scale = Annotated[
    str | None,
    flag(
        "--scale",
        metavar="FACTOR",
        help="Scale the frequencies: 0.98, or by zpe, enthalpy, entropy and heat-capacity, as "
        '"zpe:0.98,entropy:1.0015".',
    ),
]
Isotopes = Annotated[
    str | None,
    flag("--isotopes", metavar="LIST", help='natural, main, or by element or atom: "H:2,3:13".'),
]
Symmetry = Annotated[
    str | None, flag("--symmetry", metavar="LIST", help="The symmetry number, one for each file.")
]
SinglePoint = Annotated[
    list[str] | None,
    flag("--single-point", metavar="FILE", help="Take the energy from here; once for each file."),
]
Scan = Annotated[
    list[str] | None,
    flag("--scan", metavar="LOG", help="A torsion scan, as a hindered rotor; once for each."),
]


def treatment(
    low_modes: str | None,
    cutoff: str | None,
    damped_energy: bool,
    scale: str | None,
    isotopes: str | None = None,
) -> dict[str, Any]:
    """The flags that describe every molecule, as the library's keywords."""
    return {
        "low_modes": low_modes,
        "cutoff": cutoff,
        "damped_energy": damped_energy or None,
        "scale": scale,
        "isotopes": isotopes,
    }
