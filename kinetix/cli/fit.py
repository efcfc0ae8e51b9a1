"""`kinetix fit`."""

from typing import TYPE_CHECKING, Annotated

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag
from kinetix.cli.outputs import Outputs

if TYPE_CHECKING:
    from kinetix.theory.export import NasaFit

app = typer.Typer(
    no_args_is_help=True, rich_markup_mode=None, help="Fit a model to data or to another model."
)


@app.command(cls=options.StrictCommand)
def nasa(
    files: options.Sources,
    model: Annotated[
        str | None, flag("--model", metavar="NAME", help="NASA7 or NASA9. Default: NASA7.")
    ] = None,
    T: Annotated[
        str | None,
        flag(
            "-T",
            "--temperature",
            metavar="LIST",
            help="Limits and joins. Default: 200,1000,3000, or 200,1000,6000 for NASA9.",
        ),
    ] = None,
    species: options.Species = None,
    thermo: options.Thermo = None,
    phase: options.Phase = None,
    low_modes: options.LowModes = None,
    cutoff: options.Cutoff = None,
    damped_energy: options.DampedEnergy = False,
    scale: options.Scale = None,
    isotopes: options.Isotopes = None,
    symmetry: options.Symmetry = None,
    single_point: options.SinglePoint = None,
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
        symmetry=symmetry,
        single_point=single_point,
        **options.treatment(low_modes, cutoff, damped_energy, scale, isotopes),
    )
    outputs = Outputs(None, plot, json)
    outputs.check(fit.mechanism.files)
    if output:
        with console.relayed_warnings():
            kx.save(fit.mechanism, output)
    outputs.deliver(fit, dict, lambda: _summarise(fit, output))


def _summarise(fit: "NasaFit", written: str | None) -> None:
    from kinetix.formats.yaml.writer import species_text

    rows = [["# largest error", "Cp", "S", "H", "G"], ["#", "J/mol/K", "J/mol/K", "J/mol", "J/mol"]]
    for entry in fit.species:
        errors = (f"{entry['max_error'][key]:.3g}" for key in rows[0][1:])
        rows.append([f"# {entry['name']}", *errors])
    console.print_table(rows)
    fitted = [entry for entry in fit.mechanism.species if entry.name in fit.fits]
    console.say(f"\nWrote {written}" if written else species_text(fitted))
