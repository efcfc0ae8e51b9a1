"""A MESS input as a mechanism: wells and fragments are species, and barriers are reactions."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from kinetix.errors import Location, Notice, placed_at, suggest
from kinetix.formats.mess import atoms
from kinetix.formats.mess.entries import ENERGY, WAVENUMBER, Entry
from kinetix.formats.mess.fragments import Conformers, Fragments, Pair, shifted
from kinetix.formats.mess.molecules import describe, named_files
from kinetix.formats.mess.parser import parse
from kinetix.formats.mess.settings import read_settings
from kinetix.formats.mess.slips import slips
from kinetix.formats.text import PathLike, read_text
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import Arrhenius, TransitionState
from kinetix.mechanism.validation import validated
from kinetix.thermo.assembly.molecules import assemble
from kinetix.thermo.molecule import Ensemble, Molecule

MAX_MOLECULES = 5000

_JOININGS = {"statistical": "statistical", "dynamical": "least"}


def _members(block: Entry) -> list[Entry]:
    """Those of a union, or else the block itself."""
    if block.kind != "Union":
        return [block]
    if not block.entries:
        raise block.error("this Union is empty", "Give it an RRHO for each member.")
    return [member for entry in block.entries for member in _members(entry)]


def _count_molecules(block: Entry) -> int:
    return (block.kind == "RRHO") + sum(map(_count_molecules, block.entries))


class _Model:
    def __init__(self, model: Entry, notices: list[Notice]) -> None:
        self._notices, self._nodes = notices, dict[str, Entry]()
        for entry in model.entries:
            is_node = entry.keyword in ("Well", "Bimolecular")
            if is_node and self._nodes.setdefault(entry.words[0], entry) is not entry:
                raise entry.error(f"{entry.words[0]} is defined twice", "Rename or remove one.")
        self._wells, self._barriers = model.all("Well"), model.all("Barrier")
        if not (self._wells and self._barriers):
            raise model.error("the Model has no Well, or no Barrier", "Give at least one of each.")
        if _count_molecules(model) > MAX_MOLECULES:
            raise model.error(f"the Model has over {MAX_MOLECULES:,} RRHO blocks", "Split it.")
        self._dummies = [name for name, node in self._nodes.items() if node.all("Dummy")]
        # The molecules of each well, bimolecular and barrier, by the identity of its block.
        self._parts: dict[int, tuple[Conformers, ...]] = {}
        self._read_molecules()
        with placed_at(self._wells[0].where):
            self.mass = atoms.mass_of(self._parts[id(self._wells[0])][0][0])
        self.composition = self._balance()
        self.species, self.sides = self._species(model)

    def _conformers(self, block: Entry, name: str, needs_energy: bool) -> Conformers:
        for member in _members(block):
            if member.kind == "Variational" or member.get("Tunneling"):
                raise member.error(f"{name} is described as a barrier", "Give it a plain RRHO.")
            if needs_energy:
                member.require("ZeroEnergy", "ElectronicEnergy")
        return tuple(describe(member, name, False, self._notices) for member in _members(block))

    def _read_molecules(self) -> None:
        self._blocks: dict[int, Entry] = {}
        for name, node in self._nodes.items():
            self._blocks[id(node)] = node
            if node.keyword == "Well":
                self._parts[id(node)] = (self._conformers(node.require("Species"), name, True),)
            elif name not in self._dummies:
                if len(given := node.all("Fragment")) != 2:
                    raise node.error(f"{name} has {len(given)} fragments", "Give two, or Dummy.")
                self._parts[id(node)] = tuple(self._conformers(f, f.words[0], False) for f in given)
        for barrier in self._barriers:
            for surface in (s for member in _members(barrier) for s in _surfaces(member)):
                surface.require("ZeroEnergy", "ElectronicEnergy")
                self._blocks[id(surface)] = surface
                molecule = describe(surface, barrier.words[0], True, self._notices)
                self._parts[id(surface)] = ((molecule,),)

    def _balance(self) -> dict[str, float] | None:
        """The atoms of every side. Where they differ, all molecules are left with masses alone."""
        first = self._parts[id(self._wells[0])][0][0]
        whole, balanced = atoms.atoms_of(first), {}
        for key, side in self._parts.items():
            with placed_at(self._blocks[key].where):
                completed = atoms.completed(side, whole) if whole else None
            if completed is None:
                break
            balanced[key] = completed
        else:
            self._parts = balanced
            return {symbol: float(count) for symbol, count in whole.items()}
        if whole:
            message = f"this has other atoms than {first.name}, so no species is given a formula"
            self._notices.append(self._blocks[key].notice(message))
        for key, side in self._parts.items():
            with placed_at(self._blocks[key].where):
                self._parts[key] = atoms.without_atoms(side, self.mass)
        return None

    def _pair(self, node: Entry) -> Pair:
        fragments = self._parts[id(node)]
        grounds = [min(one.energy or 0.0 for one in fragment) for fragment in fragments]
        energy = node.require("GroundEnergy").values(ENERGY, 1)[0] + sum(grounds)
        lowered = (shifted(one, -ground) for one, ground in zip(fragments, grounds, strict=True))
        return Pair(node.words[0], tuple(lowered), energy, node.where)

    def _species(self, model: Entry) -> tuple[dict[str, Species], dict[str, tuple[str, ...]]]:
        described = {w.words[0]: (self._parts[id(w)][0], w.where) for w in self._wells}
        pairs = [self._pair(n) for n in model.all("Bimolecular") if not n.all("Dummy")]
        fragments = Fragments(pairs, {*described, *self._dummies})
        self._notices += fragments.notices
        species = {}
        for name, (conformers, where) in (described | fragments.species).items():
            with placed_at(where):
                molecules = tuple(map(assemble, conformers))
                thermo = Ensemble(molecules) if molecules[1:] else molecules[0]
            species[name] = Species(name, thermo.composition, thermo, where=where)
        for name in self._dummies:
            species[name] = Species(name, self.composition, where=self._nodes[name].where)
        return species, {pair.name: fragments.sides[pair.name] for pair in pairs}

    def _ends(self, barrier: Entry) -> tuple[str, str]:
        name, *ends = barrier.words
        for end in ends:
            if end not in self._nodes:
                raise barrier.error(
                    f"{name} leads to {end}, which is no Well or Bimolecular",
                    suggest(end, self._nodes, "Define it."),
                )
        if ends[0] == ends[1] or all(self._nodes[end].keyword != "Well" for end in ends):
            raise barrier.error(
                f"{name} does not join a Well to another species",
                "Between two bimoleculars, put a shallow well, as for MESS.",
            )
        if any((self._nodes[end].where.line or 0) > (barrier.where.line or 0) for end in ends):
            self._notices.append(barrier.notice(f"{name} comes before a species that it joins"))
        return (ends[1], ends[0]) if ends[0] in self._dummies else (ends[0], ends[1])

    def _molecule(self, surface: Entry, imaginary: float | None = None) -> Molecule:
        given = self._parts[id(surface)][0][0]
        if imaginary:
            given = replace(given, frequencies=(-imaginary, *given.frequencies))
        with placed_at(surface.where):
            return assemble(given)

    def _rate(self, member: Entry) -> TransitionState:
        outer = member.get("OuterRRHO")
        path = [surface for surface in _surfaces(member) if surface is not outer]
        highest = max(path, key=lambda surface: self._parts[id(surface)][0][0].energy or 0.0)
        joining = member.get("2TSMethod")
        if joining and joining.word() not in _JOININGS:
            raise joining.error(
                f"there is no 2TSMethod {joining.word()}", "Write statistical or dynamical."
            )
        eckart = member.get("Tunneling") or highest.get("Tunneling")
        frequency = (
            eckart.require("ImaginaryFrequency").positives(WAVENUMBER, 1)[0] if eckart else None
        )
        rate = TransitionState(
            self._molecule(highest, frequency),
            variational=tuple(self._molecule(s) for s in path if s is not highest),
            outer=self._molecule(outer) if outer else None,
            joining=_JOININGS[joining.word() if joining else "statistical"],
        )
        if eckart is None:
            return rate
        if len(depths := eckart.all("WellDepth")) != 2:
            raise eckart.error(f"the tunnelling has {len(depths)} WellDepth", "Give two.")
        return replace(
            rate,
            tunnelling="mess-eckart",
            depths=tuple(depth.positives(ENERGY, 1)[0] for depth in depths),
            cutoff=eckart.positive("CutoffEnergy", ENERGY),
        )

    def reactions(self) -> Iterator[Reaction]:
        """A union's members are duplicate reactions, whose rates add."""
        ends = [self._ends(barrier) for barrier in self._barriers]
        steps = Counter(
            frozenset(pair)
            for pair, b in zip(ends, self._barriers, strict=True)
            for _ in _members(b)
        )
        seen = set()
        for barrier, pair in zip(self._barriers, ends, strict=True):
            if frozenset(pair) in seen:
                message = f"a second barrier joins {' and '.join(pair)}; their fluxes add"
                self._notices.append(barrier.notice(message))
            seen.add(frozenset(pair))
            left, right = (
                {name: float(n) for name, n in Counter(self.sides.get(end, [end])).items()}
                for end in pair
            )
            for member in _members(barrier):
                yield Reaction(
                    left,
                    right,
                    self._rate(member),
                    reversible=pair[1] not in self._dummies,
                    duplicate=steps[frozenset(pair)] > 1,
                    where=member.where,
                    id=barrier.words[0],
                )
        for name, node in self._nodes.items():
            if not any(name in pair for pair in ends):
                self._notices.append(node.notice(f"no barrier leads to {name}"))
        for well in self._wells:
            if escape := well.get("Escape"):
                yield self._escape(well.words[0], escape)

    def _escape(self, well: str, escape: Entry) -> Reaction:
        k = escape.require("PseudoFirstOrderRateConstant").positives({"1/sec": 1.0}, 1)[0]
        name = f"{well}_escape"
        while name in self.species:
            name += "_"
        self.species[name] = Species(name, self.composition, where=escape.where)
        return Reaction({well: 1.0}, {name: 1.0}, Arrhenius(k), where=escape.where)


def _surfaces(member: Entry) -> list[Entry]:
    if member.kind == "RRHO":
        return [member]
    if not member.all("RRHO"):
        raise member.error("this barrier has no RRHO", "Give it one, or several in Variational.")
    surfaces = member.all("RRHO") + member.all("OuterRRHO")
    is_single = len(member.all("RRHO")) == 1 and not member.get("Tunneling")
    for surface in surfaces[is_single:]:
        if inner := surface.get("Tunneling"):
            raise inner.error(
                "Kinetix does not model Tunneling inside one RRHO of a Variational barrier",
                "Move it out of the RRHO, to act on the whole barrier.",
            )
    return surfaces


def read_mess(path: PathLike) -> Mechanism:
    root, notices = parse(read_text(path), str(path))
    with placed_at(Location(str(path))):
        model = _Model(root.require("Model"), notices)
        reactions = tuple(model.reactions())
        settings = read_settings(root, model.mass, notices)
        falloff = replace(settings, sides=tuple(model.sides.items()))
        notices += slips(root, model.composition)
    mechanism = Mechanism(
        tuple(model.species.values()),
        reactions,
        name=Path(path).stem,
        falloff=falloff,
        warnings=tuple(notices),
        files=(str(path), *named_files(root)),
    )
    return validated(mechanism)
