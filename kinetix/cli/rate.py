"""`kinetix rate`."""

from typing import TYPE_CHECKING, Annotated

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import argument, flag, temperatures
from kinetix.cli.outputs import Outputs

if TYPE_CHECKING:
    from kinetix.theory.tst.rate_table import RateTable, ReactionRates


def rate(
    file: Annotated[
        str,
        argument(
            metavar="FILE",
            help="A mechanism with transition states; or, with --reactant, the output of one.",
        ),
    ],
    T: Annotated[
        str | None, temperatures(help="Such as 300,500 or 200:2000:10. Default: 300 to 2000.")
    ] = None,
    tunnelling: Annotated[
        str | None,
        flag("--tunnelling", metavar="NAME", help="none, wigner, eckart or mess-eckart."),
    ] = None,
    standard_pressure: Annotated[
        str | None,
        flag(
            "--standard-pressure", metavar="PA", help="Of the activation S and G. Default: 1 bar."
        ),
    ] = None,
    reactant: Annotated[
        list[str] | None,
        flag("--reactant", metavar="FILE", help="An output; once for each molecule."),
    ] = None,
    product: Annotated[
        list[str] | None,
        flag("--product", metavar="FILE", help="Likewise, for the reverse and Eckart."),
    ] = None,
    symmetry: options.Symmetry = None,
    single_point: options.SinglePoint = None,
    scan: options.Scan = None,
    phase: options.Phase = None,
    low_modes: options.LowModes = None,
    cutoff: options.Cutoff = None,
    damped_energy: options.DampedEnergy = False,
    scale: options.Scale = None,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Rate constants by transition-state theory."""
    outputs = Outputs(output, plot, json)
    outputs.check([file, *(scan or ())])
    table = kx.rate_constants(
        file,
        T=T,
        tunnelling=tunnelling,
        standard_pressure=standard_pressure,
        reactants=reactant,
        products=product,
        symmetry=symmetry,
        single_point=single_point,
        scan=scan,
        phase=phase,
        **options.treatment(low_modes, cutoff, damped_energy, scale),
    )
    outputs.check(table.files)
    outputs.deliver(table, table.to_columns, lambda: _summarise(table))


def _summarise(table: "RateTable") -> None:
    for entry in table.reactions:
        console.say(f"{'' if entry is table.reactions[0] else chr(10)}{entry.equation}")
        barriers = {"forward": entry.forward_barrier, "reverse": entry.reverse_barrier}
        rows = [
            [
                "  barrier at 0 K",
                ", ".join(
                    f"{E / 1e3:.3f} kJ/mol {way}" for way, E in barriers.items() if E is not None
                ),
            ],
            ["  tunnelling", entry.tunnelling],
            *(
                [f"  symmetry number of {name}", text]
                for name, text in entry.symmetry_numbers.items()
            ),
        ]
        console.print_table([row for row in rows if row[1]], left=2)
        console.say()
        _print_rates(table, entry)
        console.say(
            f"\n  H, S and G of activation are at {table.standard_pressure:.7g} Pa. "
            "They and Ea leave tunnelling out; k and the fits do not."
        )
        for way, fit in (("forward", entry.arrhenius), ("reverse", entry.reverse_arrhenius)):
            if fit:
                law = f"{{A: {fit['A']:.6g}, b: {fit['b']:.6g}, Ea: {fit['Ea'] / 1e3:.6g} kJ/mol}}"
                console.say(
                    f"  {way} rate-constant: {law}  # within {100 * fit['max_error']:.2g} %"
                )


def _print_rates(table: "RateTable", entry: "ReactionRates") -> None:
    columns = [
        ("T", "K", table.T, ".7g"),
        ("k", entry.unit, entry.k, ".5e"),
        ("kappa", "", entry.kappa, ".5g"),
        ("k reverse", entry.reverse_unit, entry.k_reverse, ".5e"),
        ("log10 Kc", "", entry.log10_Kc, ".4f"),
        ("H", "kJ/mol", entry.activation_H / 1e3, ".3f"),
        ("S", "J/mol/K", entry.activation_S, ".3f"),
        ("G", "kJ/mol", entry.activation_G / 1e3, ".3f"),
        ("Ea", "kJ/mol", entry.Ea / 1e3, ".3f"),
    ]
    cells = [
        [name, unit, *(f"{value:{style}}" for value in values)]
        for name, unit, values, style in columns
        if values is not None
    ]
    console.print_table([["", *row] for row in zip(*cells, strict=True)])
