"""Reactions typed on one line, and `kx.parse`."""

import math
import random

import numpy as np
import pytest

import kinetix as kx
from kinetix.mechanism.rates import Arrhenius

pytestmark = pytest.mark.filterwarnings("ignore::kinetix.KinetixWarning")


@pytest.mark.parametrize(
    ("line", "equation", "forward", "reverse"),
    [
        ("A -> B, k = 2", "A => B", Arrhenius(2), None),
        ("A + B <=> C, kf = 1e5, kr = 2", "A + B <=> C", Arrhenius(1e5), Arrhenius(2)),
        ("A + B = C; k1=3; k-1=4  # fast", "A + B <=> C", Arrhenius(3), Arrhenius(4)),
        ("A ⇌ B, k_2 = 3, k_\N{MINUS SIGN}2 = 4", "A <=> B", Arrhenius(3), Arrhenius(4)),
        ("2A → B, k = 6 1/mM/min", "2 A => B", Arrhenius(100), None),
        ("A -> B, A = 1e13, n = 0.5, Ea = 80 kJ/mol", "A => B", Arrhenius(1e13, 0.5, 8e4), None),
        ("A + M -> B + M, k = 1e3 cm3/mol/s", "A + M => B + M", Arrhenius(1), None),
        ("1,3-butadiene -> P, k = 1", "1,3-butadiene => P", Arrhenius(1), None),
        ("2. B -> C, kcat = 2", "B => C", Arrhenius(2), None),
        ("(2) 2 B -> C, k = 2", "2 B => C", Arrhenius(2), None),
        ("R2: 2.5 B <=> C, kon = 2, koff = 1", "2.5 B <=> C", Arrhenius(2), Arrhenius(1)),
        ("A <=> B, kf = 2, kback = 1", "A <=> B", Arrhenius(2), Arrhenius(1)),
        ("-> A, k = 0.5", "=> A", Arrhenius(0.5), None),
    ],
)
def test_a_line(line, equation, forward, reverse):
    [reaction] = kx.parse(line).reactions
    assert (reaction.equation, reaction.reverse_rate) == (equation, reverse)
    assert pytest.approx(forward.A, rel=1e-14) == reaction.rate.A
    assert (reaction.rate.b, reaction.rate.Ea) == (forward.b, forward.Ea)


def test_every_form_gives_the_same_mechanism(tmp_path):
    lines = ["A <=> B, kf = 3, kr = 1", "B -> C, k = 0.5"]
    entries = [
        {"equation": "A <=> B", "rate-constant": np.float32(3), "reverse-rate-constant": 1},
        {"equation": "B => C", "rate-constant": {"A": 0.5}, "duplicate": False},
    ]
    yaml = "reactions:\n" + "".join(f"- {line}\n" for line in lines)
    (tmp_path / "a.yaml").write_text(yaml)
    (tmp_path / "a.txt").write_text("# My scheme\n" + "\n".join(lines))
    indented = f"\n    {lines[0]}\n\n    {lines[1]}\n    "
    forms = [kx.parse(form) for form in (indented, lines, yaml, {"reactions": entries})]
    forms += [kx.load(tmp_path / name) for name in ("a.yaml", "a.txt")]
    assert all(form.reactions == forms[0].reactions for form in forms)
    assert forms[0].files == ()
    kx.save(forms[0], tmp_path / "saved.yaml")
    assert kx.load(tmp_path / "saved.yaml").equations == ["A => B", "B => A", "B => C"]


@pytest.mark.parametrize(
    ("first", "second", "names"),
    [
        ("k7", "kcat", ["k7", "k_cat"]),
        ("k2", "k1", ["k2", "k1"]),
        ("k2", "k", ["k2", "k_step2"]),
        ("k", "k1", ["k_step1", "k1"]),
        ("k2", "k2", ["k1", "k_step2"]),
    ],
)
def test_a_name_in_a_rate_law_is_never_that_of_another_constant(first, second, names):
    scheme = kx.parse(f"A -> B, {first} = 1\nB -> C, {second} = 1e3")
    law = kx.rate_law(scheme, steady="B", of="C", concentrations="A:1")
    assert [constant.name for constant in law.constants] == names


def test_keq_is_no_rate_constant():
    with pytest.raises(kx.InputError, match="For an equilibrium constant"):
        kx.parse("A -> B, keq = 2")


def test_a_parsed_scheme_runs():
    run = kx.simulate(kx.parse("A -> B, k = 2"), concentrations={"A": 1}, at=[0.5])
    assert run.concentrations["A"][-1] == pytest.approx(math.exp(-1), rel=1e-7)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("A -> B, k = 1\nB -> C", "scheme:2: 'B -> C' has no rate constant"),
        ("A -> B, k = 1,5", "scheme:1: .*'1,5'"),
        ("A -> B, k = 1, k = 2", "k repeats k"),
        ("A -> B, k = 1, Ea = 5 kJ/mol", "both k and Arrhenius"),
        ("A <=> B, K = 5, kf = 1", "give kf and kr"),
        ("A <=> B, kr = 5", "no forward rate constant"),
        ("A <=> B, k = 5", "reversible.*`kr`"),
        ("A -> B, kf = 5, kr = 1", "irreversible"),
        ("A -> B, A = 1, Ea = 50", "has no unit"),
        ("A -> B, k = 1 L/mol/s", "order 1"),
        ("H2 + O2 -> H2O, k = 1", "does not balance"),
        ("# nothing", "no reaction"),
        ("gri30.yaml", "kinetix.load"),
        (["A -> B, k = 1", {"equation": "B => C", "rate-constant": "x"}], "scheme:2"),
        ({"reactions": [{"equation": "A => B", "rate-constant": math.nan}]}, "'nan'"),
        ({"reactions": [{"equation": print}]}, "holds a builtin"),
        (5, "not a mechanism"),
    ],
)
def test_slips_are_refused(source, message):
    with pytest.raises(kx.InputError, match=message):
        kx.parse(source)


def test_a_dictionary_that_holds_itself_is_refused():
    loop = {}
    loop["reactions"] = [loop]
    with pytest.raises(kx.InputError, match="hold itself"):
        kx.parse(loop)


def test_fuzzed_lines_are_read_or_refused():
    rng, outcomes = random.Random(7), set()
    text = "A + 2 B <=> C, kf = 1e5, kr = 2\nC -> D; A = 1e13, b = -1, Ea = 80 kJ/mol, id = slow"
    for _ in range(1500):
        letters = list(text)
        for _ in range(rng.randint(1, 4)):
            letters[rng.randrange(len(letters))] = rng.choice(
                [*"=,;:#+-<>k(M) 0.e\n\0{'", "", "e999"]
            )
        try:
            outcomes.add(len(kx.parse("".join(letters)).reactions) > 0)
        except kx.InputError:
            outcomes.add(False)
    assert outcomes == {True, False}
