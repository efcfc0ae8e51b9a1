"""`kinetix fit`."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Annotated

import typer

import kinetix as kx
from kinetix.cli import console, fit_rates, options
from kinetix.cli.options import argument, flag, temperatures
from kinetix.cli.outputs import Outputs

if TYPE_CHECKING:
    from kinetix.analysis.fitting.regression import Regression
    from kinetix.theory.export import NasaFit

app = typer.Typer(
    no_args_is_help=True, rich_markup_mode=None, help="Fit a model to data or to another model."
)

_ROWS_SHOWN = 30
_Data = Annotated[
    str,
    argument(
        metavar="CSV", help="A table with headings. A column 'sigma' or 'weight' weights the rows."
    ),
]


@app.command(cls=options.StrictCommand)
def kp(
    table: _Data,
    terms: Annotated[
        str | None,
        flag(
            "--terms",
            metavar="LIST",
            help="Of the reaction's Cp, as for `fit cp`; none gives van 't Hoff's line. "
            "Default: a,b,c.",
        ),
    ] = None,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Fit log K(T) to columns 'T (K)' and 'K', 'log10 K' or 'ln K'."""
    _regress(table, lambda: kx.fit_kp(table, terms=terms), Outputs(output, plot, json))


@app.command(cls=options.StrictCommand)
def cp(
    table: _Data,
    terms: Annotated[
        str | None,
        flag(
            "--terms",
            metavar="LIST",
            help="Which of a + b T + c T^2 + d T^3 + c-prime/T^2. Default: a,b,c.",
        ),
    ] = None,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Fit a heat-capacity series to columns 'T (K)' and 'Cp (J/mol/K)'."""
    _regress(table, lambda: kx.fit_cp(table, terms=terms), Outputs(output, plot, json))


@app.command(cls=options.StrictCommand)
def arrhenius(
    table: _Data,
    modified: Annotated[
        bool, typer.Option("--modified", help="Fit b too, in k = A T^b exp(-Ea/RT).")
    ] = False,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Fit an Arrhenius law to columns like 'T (K)' and 'k (L/mol/s)'."""
    _regress(table, lambda: kx.fit_arrhenius(table, modified=modified), Outputs(output, plot, json))


def _regress(table: str, run: Callable[[], "Regression"], outputs: Outputs) -> None:
    outputs.check([table])
    fit = run()
    outputs.deliver(fit, fit.to_columns, lambda: _summarise_regression(fit))


def _summarise_regression(fit: "Regression") -> None:
    console.say(f"{fit.formula}\n")
    errors = fit.standard_errors or {}
    rows = [["", "unit", "value", "standard error" if errors else ""]]
    for name, value in fit.coefficients.items():
        error = f"{errors[name]:.4g}" if name in errors else ""
        rows.append([name, fit.units[name], f"{value:.8g}", error])
    console.print_table(rows, left=2)
    console.say()
    points = zip(fit.T[:_ROWS_SHOWN], fit.observed, fit.fitted, fit.residuals, strict=False)
    rows = [[f"{T:.7g}", f"{y:.7g}", f"{curve:.7g}", f"{miss:.3g}"] for T, y, curve, miss in points]
    console.print_table([["T (K)", fit.quantity, "fitted", "residual"], *rows], left=0)
    if len(fit.T) > _ROWS_SHOWN:
        console.say(f"and {len(fit.T) - _ROWS_SHOWN:,} more rows: see -o FILE.csv or --json")
    if fit.residual_standard_deviation is not None:
        console.say(f"\nresidual standard deviation {fit.residual_standard_deviation:.5g}")
    if fit.reduced_chi_squared is not None:
        console.say(f"reduced chi-squared {fit.reduced_chi_squared:.4g}")
    console.say(f"\n{fit.block}")


@app.command(cls=options.StrictCommand)
def nasa(
    files: options.Sources,
    model: Annotated[
        str | None, flag("--model", metavar="NAME", help="NASA7 or NASA9. Default: NASA7.")
    ] = None,
    T: Annotated[
        str | None,
        temperatures(help="Limits and joins. Default: 200,1000,3000, or 200,1000,6000 for NASA9."),
    ] = None,
    species: options.Species = None,
    thermo: options.Thermo = None,
    transport: options.Transport = None,
    phase: options.Phase = None,
    low_modes: options.LowModes = None,
    cutoff: options.Cutoff = None,
    damped_energy: options.DampedEnergy = False,
    scale: options.Scale = None,
    isotopes: options.Isotopes = None,
    symmetry: options.Symmetry = None,
    single_point: options.SinglePoint = None,
    scan: options.Scan = None,
    output: Annotated[
        str | None,
        flag("-o", "--output", metavar="FILE", help="Write Cantera .yaml or CHEMKIN .inp here."),
    ] = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Fit NASA polynomials to molecules or to any other thermo."""
    fit = kx.fit_nasa(
        files,
        model=model,
        T=T,
        species=species,
        thermo=thermo,
        phase=phase,
        transport=transport,
        symmetry=symmetry,
        single_point=single_point,
        scan=scan,
        **options.treatment(low_modes, cutoff, damped_energy, scale, isotopes),
    )
    outputs = Outputs(None, plot, json)
    outputs.check(fit.mechanism.files, also=[output])
    if output:
        with console.relayed_warnings():
            kx.save(fit.mechanism, output)
    outputs.deliver(fit, dict, lambda: _summarise(fit, output), also=[output])


def _summarise(fit: "NasaFit", written: str | None) -> None:
    from kinetix.formats.yaml.writer import species_text

    rows = [["# largest error", "Cp", "S", "H", "G"], ["#", "J/mol/K", "J/mol/K", "J/mol", "J/mol"]]
    for entry in fit.species:
        errors = (f"{entry['max_error'][key]:.3g}" for key in rows[0][1:])
        rows.append([f"# {entry['name']}", *errors])
    console.print_table(rows)
    if not written:
        fitted = (species for species in fit.mechanism.species if species.name in fit.fits)
        console.say(species_text(fitted, fit.mechanism.atomic_weights))


app.command("rates", cls=options.StrictCommand)(fit_rates.rates)
