"""The flags of `kinetix falloff`."""

from typing import Annotated

import typer

import kinetix as kx
from kinetix.cli import console, options
from kinetix.cli.options import flag, pressures, temperatures
from kinetix.cli.outputs import Outputs
from kinetix.errors import InputError


def falloff(
    mechanism: options.Mechanism,
    T: Annotated[str | None, temperatures(help="Such as 500,750 or 500:1000:6.")] = None,
    P: Annotated[str | None, pressures(help="Such as 1atm or 10:1e7:13:log.")] = None,
    collisions: Annotated[
        str | None, flag("--collisions", metavar="NAME", help="master or strong.")
    ] = None,
    efficiency: Annotated[
        str | None, flag("--efficiency", metavar="SHARE", help="Of strong collisions. Default: 1.")
    ] = None,
    counting: Annotated[
        str | None,
        flag("--counting", metavar="NAME", help="direct (default), whitten-rabinovitch or mixed."),
    ] = None,
    rotations: Annotated[
        str | None, flag("--rotations", metavar="NAME", help="active (default) or adiabatic.")
    ] = None,
    grain: Annotated[
        str | None, flag("--grain", metavar="CM-1", help="Default: chosen for each temperature.")
    ] = None,
    measured: Annotated[
        str | None, flag("--measured", metavar="FILE", help="A CSV of measured values to compare.")
    ] = None,
    fit: Annotated[
        str | None,
        flag("--fit", metavar="FORM", help="plog, chebyshev or troe. With --export: plog."),
    ] = None,
    export: Annotated[
        str | None,
        flag("--export", metavar="FILE", help="Write the fitted mechanism: .yaml or .inp."),
    ] = None,
    diagram: Annotated[
        str | None, flag("--diagram", metavar="FILE", help="Draw the energies of the network.")
    ] = None,
    conventions: Annotated[
        str | None,
        flag("--conventions", metavar="NAME", help="kinetix or mess. Default: the file's."),
    ] = None,
    units: Annotated[
        str | None,
        flag("--units", metavar="LIST", help="Of k and P, such as cm3/molecule/s,atm."),
    ] = None,
    reactant: Annotated[
        str | None, flag("--from", metavar="NAME", help="Only the channels of this reactant.")
    ] = None,
    branching: Annotated[
        bool, typer.Option("--branching", help="Give branching fractions in place of k.")
    ] = False,
    populations: Annotated[
        str | None,
        flag("--populations", metavar="NAME", help="Follow this well or entrance in time."),
    ] = None,
    times: Annotated[
        str | None, flag("--times", metavar="LIST", help="For that, such as 1e-10:1:41:log.")
    ] = None,
    states: Annotated[
        bool, typer.Option("--states", help="Give W(E), rho(E) and k(E) in place of k(T, P).")
    ] = False,
    E: Annotated[
        str | None,
        flag("-E", "--energy", metavar="LIST", help="For --states, in cm-1. Default: 0:40000:401."),
    ] = None,
    phase: options.Phase = None,
    low_modes: options.LowModes = None,
    cutoff: options.Cutoff = None,
    damped_energy: options.DampedEnergy = False,
    scale: options.Scale = None,
    output: options.Table = None,
    plot: options.Plot = None,
    json: options.Json = False,
) -> None:
    """Pressure-dependent rates by RRKM theory. Flags override the file's `falloff` block."""
    from kinetix.cli.falloff.summary import print_counts, summarise

    loaded = kx.load(mechanism, phase=phase)
    outputs, inputs = Outputs(output, plot, json), (*loaded.files, *filter(None, [measured]))
    outputs.check(inputs, also=(export, diagram))
    treatment = options.treatment(low_modes, cutoff, damped_energy, scale)
    if states or E:
        of_rates = (conventions, reactant, branching, populations, times, units)
        if any((T, P, collisions, efficiency, grain, measured, fit, export, diagram, *of_rates)):
            raise InputError(
                "counts of states do not depend on T, P or collisions",
                "Leave out --states, or the other flags.",
            )
        counts = kx.count_states(loaded, E=E, counting=counting, rotations=rotations, **treatment)
        outputs.deliver(counts, counts.to_columns, lambda: print_counts(counts))
        return
    if diagram:
        from kinetix.plots.figures import figure_format

        figure_format(diagram)
    if export:
        from kinetix.formats.files import output_format

        output_format(export, None)
    if branching and populations:
        raise InputError("populations have no branching fractions", "Leave out one of the flags.")
    with console.progress_bar() as show:
        result = kx.falloff(
            loaded,
            T=T,
            P=P,
            collisions=collisions,
            efficiency=efficiency,
            counting=counting,
            rotations=rotations,
            grain=grain,
            measured=measured,
            fit=fit or ("plog" if export else None),
            conventions=conventions,
            reactant=reactant,
            populations=populations,
            times=times,
            units=units,
            progress=show,
            **treatment,
        )
    if export:
        with console.relayed_warnings():
            kx.save(result.mechanism, export)
    if diagram:
        kx.plot(result, diagram, diagram=True)
    shown = result.as_branching() if branching and not json else result
    outputs.deliver(shown, shown.to_columns, lambda: summarise(shown), also=(export, diagram))
