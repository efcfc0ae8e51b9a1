"""Follow a page of the manual as a reader would: save its files, run its commands and its code.

What comes just before a block says what it is for:

    Save this as `name`, Add this to `name`    a file that later blocks use
    <!-- not run: why -->                      it needs something that only the reader has
    <!-- varies: why -->                       an output whose numbers are not compared

A `text` block quotes lines from the output of the block before it, in order. A link to an `.inp`
file asks the reader to copy it.
"""

import io
import math
import re
import shlex
import shutil
import warnings
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import kinetix as kx
from kinetix.cli.main import main

ROOT = Path(__file__).resolve().parents[1]
PAGES = [
    "README.md",
    *sorted(page.relative_to(ROOT).as_posix() for page in (ROOT / "docs").rglob("*.md")),
]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.DOTALL | re.MULTILINE)
NUMBER = re.compile(r"(?<![\w.])[-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?")
# The count of steps depends on the processor's rounding.
STEPS = re.compile(r"[\d,]+ steps")
NOISE = 1e-18


@dataclass(frozen=True)
class Block:
    language: str
    text: str
    lead: str

    @property
    def is_run(self):
        return "<!-- not run: " not in self.lead


def read(page):
    return (ROOT / page).read_text("utf-8")


def all_blocks(page):
    parts = FENCE.split(read(page))
    leads = (prose.strip().split("\n\n")[-1] for prose in parts[::3])
    return [Block(*fields) for fields in zip(parts[1::3], parts[2::3], leads, strict=False)]


def blocks(page, language):
    return [block.text for block in all_blocks(page) if block.language == language]


def figures(page):
    links = re.findall(r"!\[[^]]*\]\(([^)]+)\)", read(page))
    return [((ROOT / page).parent / link).resolve() for link in links]


def commands(text):
    """The arguments of each `kinetix` command. Lines that install Kinetix are `.ci/run`'s."""
    for line in filter(None, text.replace("\\\n", "").splitlines()):
        if line.startswith("python3 -m venv"):
            yield from map(shlex.split, re.findall(r"\.venv/bin/kinetix (.*)", line))
        else:
            program, *arguments = shlex.split(line, comments=True)
            assert program == "kinetix", line
            yield arguments


def _run(block, names):
    printed = io.StringIO()
    with redirect_stdout(printed), redirect_stderr(printed):
        if block.language == "python":
            exec(block.text, names)
        for arguments in commands(block.text) if block.language == "sh" else ():
            try:
                main(arguments)
            except SystemExit as stop:
                assert stop.code == 0, (arguments, printed.getvalue())
    return printed.getvalue()


def _is_close(quoted, printed):
    """A rounded number may be off by one in its last digit."""
    last_digit = 10.0 ** Decimal(quoted).as_tuple().exponent if "." in quoted else 0.0
    slack = max(1.5 * last_digit, NOISE)
    return math.isclose(float(quoted), float(printed), rel_tol=2e-4, abs_tol=slack)


def _agrees(quoted, line, varies):
    quoted, line = STEPS.sub("", quoted), STEPS.sub("", line)
    if NUMBER.sub("#", quoted).split() != NUMBER.sub("#", line).split():
        return False
    pairs = zip(NUMBER.findall(quoted), NUMBER.findall(line), strict=True)
    return varies or all(_is_close(*pair) for pair in pairs)


def assert_quotes(block, printed):
    lines, varies = iter(printed.splitlines()), "<!-- varies: " in block.lead
    for quoted in block.text.splitlines():
        if quoted.strip() not in ("", "..."):
            found = any(_agrees(quoted, line, varies) for line in lines)
            assert found, f"{quoted!r} is not in:\n{printed}"


def follow(page, check=assert_quotes):
    """Work through the page in the current folder, and return what each block printed."""
    printed, names = [], {}
    for link in re.findall(r"\]\(([^)]+\.inp)\)", read(page)):
        shutil.copy((ROOT / page).parent / link, ".")
    for block in (block for block in all_blocks(page) if block.is_run):
        if file := re.search(r"(Save this as|Add this to)\s`(\S+)`", block.lead):
            with Path(file[2]).open("w" if "Save" in file[1] else "a", encoding="utf-8") as stream:
                stream.write(block.text)
        elif block.language in ("sh", "python"):
            printed.append(_run(block, names))
        elif block.language == "yaml":
            with warnings.catch_warnings(action="error", category=kx.KinetixWarning):
                kx.parse(block.text)
        else:
            assert block.language == "text", f"nothing uses this block:\n{block.text}"
            check(block, printed[-1])
    for figure in figures(page):
        assert Path(figure.name).exists(), f"the page does not draw {figure.name}"
    return printed
