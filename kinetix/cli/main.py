"""The `kinetix` command, and the one place where errors become messages and exit statuses."""

import gc
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from kinetix import __version__
from kinetix.cli import options
from kinetix.cli.console import tell, warned
from kinetix.errors import InputError, KinetixError, KinetixWarning

BAD_INPUT = 2
FAILED = 1
_OBJECTS_BETWEEN_COLLECTIONS = 200_000
# Each is the function of its name in the module of its name, but for the group `fit`.
_COMMANDS = (
    *(
        "simulate",
        "sweep",
        "compare",
        "rate-law",
        "sensitivity",
        "pathways",
        "reduce",
        "thermo",
        "rate",
    ),
    *("falloff", "kp", "equilibrium", "bench", "check", "convert", "examples", "fit"),
)


def new_app(wanted: str = "") -> typer.Typer:
    """With only the command that is `wanted`, if there is one of that name."""
    app = typer.Typer(
        cls=options.Group,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_kinetix)
    for name in [wanted] if wanted in _COMMANDS else _COMMANDS:
        module = import_module(f"kinetix.cli.{name.replace('-', '_')}")
        if name == "fit":
            app.add_typer(module.app, name=name)
        else:
            app.command(cls=options.StrictCommand)(getattr(module, name.replace("-", "_")))
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"kinetix {__version__}")
        raise typer.Exit


def _kinetix(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Chemical kinetics. Start with: kinetix simulate hydrogen_bromide.yaml --plot hbr.png"""


def _stop(message: object, status: int) -> NoReturn:
    tell(f"error: {message}")
    sys.exit(status)


def run_command() -> None:
    """The whole process. Importing makes no garbage, yet the collector would spend a fifth of a
    short run looking for some, and look through everything once more on the way out.
    """
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        main()
    finally:
        gc.freeze()


def main(arguments: Sequence[str] | None = None) -> None:
    # A name that the terminal's code page lacks must not cost the user a finished run.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    warned.clear()
    try:
        with warnings.catch_warnings():
            # Commands print the warnings that mechanisms and results carry.
            warnings.simplefilter("ignore", KinetixWarning)
            words = sys.argv[1:] if arguments is None else arguments
            new_app(*words[:1])(arguments, prog_name="kinetix")
    except InputError as error:
        _stop(error, BAD_INPUT)
    except KinetixError as error:
        _stop(error, FAILED)
    except MemoryError:
        _stop("out of memory. Ask for fewer output times with --at.", FAILED)
