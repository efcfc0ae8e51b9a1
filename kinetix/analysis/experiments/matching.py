"""Which of a mechanism's species a file means: by the user's map, by name, or by formula."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from kinetix.errors import InputError, Notice, listed, suggest
from kinetix.formats.experiments import substances
from kinetix.formats.experiments.model import Experiment, Substance
from kinetix.mechanism.model import Mechanism

# As a caller gives it: "n-butanol:nc4h9oh", several such texts, or a mapping.
NameMap = str | Sequence[str] | Mapping[str, str] | Mapping[str, Sequence[str]]

# In order of preference as a stand-in. All have the same heat capacity.
_NOBLE_GASES = ("Ar", "Kr", "Ne", "Xe", "He")
# A mole fraction that files give to a species only to have it listed.
_PLACEHOLDER = 1e-8
_MOST_NAMED = 8
_MAP_FORM = 'Write it like "n-butanol:nc4h9oh", with the name in the file first.'
# RMG numbers its species, as in O2(2).
_RMG_NUMBER = re.compile(r"\(\d+\)$")

_Formula = frozenset[tuple[str, float]]


def read_map(given: NameMap | None, mechanisms: Sequence[Mechanism]) -> list[tuple[str, str]]:
    """Pairs of a name in the files and one that at least one of the mechanisms has."""
    known = {name.lower(): name for mechanism in mechanisms for name in mechanism.species_names}
    pairs: list[tuple[object, object]] = []
    if isinstance(given, Mapping):
        for name, own in given.items():
            pairs += ((name, one) for one in (own if isinstance(own, list | tuple) else [own]))
    elif given is not None:
        for text in given if isinstance(given, list | tuple) else [given]:
            pairs += _pairs(text, known) if isinstance(text, str) else [(text, None)]
    checked = []
    for key, target in pairs:
        if not (isinstance(key, str) and isinstance(target, str) and key and target):
            raise InputError(f"map: cannot read {given!r}", _MAP_FORM)
        if target.lower() not in known:
            remedy = suggest(target, known.values(), "`kinetix check --species` lists the names.")
            remedy = _MAP_FORM if key.lower() in known else remedy
            raise InputError(f"map: there is no species {target!r} in the mechanism", remedy)
        checked.append((key, target))
    return checked


def _pairs(text: str, known: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    """Names on both sides may hold commas, as 1,3-butadiene does."""
    name, *pieces = text.strip(" ,;").split(":")
    for piece in pieces[:-1]:
        cuts = [mark.start() for mark in re.finditer("[,;]", piece)] or [len(piece)]
        cut = next((n for n in reversed(cuts) if piece[:n].strip().lower() in known), cuts[0])
        yield name.strip(), piece[:cut].strip()
        name = piece[cut + 1 :]
    yield name.strip(), pieces[-1].strip() if pieces else ""


def _identities(substance: Substance) -> set[str]:
    """What two names share if they mean one substance."""
    known = substances.known_as(substance)
    return {substance.structure, known.names[0] if known else ""} - {""}


@dataclass
class Matches:
    """`names` has None for a species that the mechanism lacks."""

    names: dict[str, str | None] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


class Matcher:
    """For one mechanism. A pair of the map also holds for other names of the same substance."""

    def __init__(
        self, mechanism: Mechanism, pairs: Iterable[tuple[str, str]], files: Iterable[Experiment]
    ) -> None:
        self._mechanism = mechanism
        self._atoms = {species.name: species.composition for species in mechanism.species}
        self._by_name, self._by_formula = defaultdict(list), defaultdict[_Formula, list[str]](list)
        for name, atoms in self._atoms.items():
            self._by_name[name.lower()].append(name)
            self._by_formula[frozenset((atoms or {}).items())].append(name)
        self._mapped: dict[str, str] = {}
        for name, target in pairs:
            with suppress(InputError):
                self._mapped.setdefault(name.lower(), mechanism.species_named(target).name)
        self._by_identity = defaultdict[str, set[str]](set)
        named = [substances.identify(name, None) for name in self._mapped]
        for substance in (*named, *(s for file in files for s in file.substances.values())):
            target = self._mapped.get(substance.name.lower(), "")
            for identity in _identities(substance) if self._fits(substance, target) else ():
                self._by_identity[identity].add(target)

    def _fits(self, substance: Substance, name: str) -> bool:
        return name in self._atoms and substance.atoms in (None, self._atoms[name])

    def match(self, experiment: Experiment) -> Matches:
        """Raises if the mixture or a target has a species that cannot be told."""
        found, shares = Matches(), defaultdict[str, float](float)
        for point in experiment.points:
            for name, share in point.mixture.items():
                shares[name] = max(shares[name], share)
        targets = {point.ignition.target for point in experiment.points if point.ignition}
        targets |= {experiment.time_shift.target} if experiment.time_shift else set()
        for name, substance in experiment.substances.items():
            try:
                found.names[name] = self._find(substance, experiment, found)
            except InputError as error:
                if name in targets or shares[name] > _PLACEHOLDER:
                    raise error.at(substance.where) from None
                found.names[name] = None
                if any(name in series.species for series in experiment.series.values()):
                    message = f"{error.cause}, so its values are not compared. {error.remedy}"
                    found.warnings.append(Notice(message, substance.where))
                elif shares[name]:
                    found.assumptions.append(f"The trace of {name} is left out.")
        return found

    def _find(self, substance: Substance, experiment: Experiment, found: Matches) -> str:
        name = substance.name
        if target := self._mapped.get(name.lower()):
            if not self._fits(substance, target):
                message = f"the map gives {target} for {name}, though their formulas differ"
                found.warnings.append(Notice(message, substance.where))
            return target
        if substances.ground_state(name):
            return self._emitter(substance, found)
        if target := self._by_its_name(substance, found):
            return target
        identities = _identities(substance)
        twins = (s for s in experiment.substances.values() if identities & _identities(s))
        targets = {target for identity in identities for target in self._by_identity[identity]}
        targets = targets or {t for twin in twins if (t := self._by_its_name(twin, Matches()))}
        if len(targets) == 1:
            found.assumptions.append(f"{name} is taken as {min(targets)}, as under its other name.")
            return min(targets)
        return self._by_its_formula(substance, found)

    def _by_its_name(self, substance: Substance, found: Matches) -> str | None:
        name = substance.name
        alike = [name] if name in self._atoms else self._by_name.get(name.lower(), [])
        if len(fitting := [other for other in alike if self._fits(substance, other)]) == 1:
            return fitting[0]
        # A name that spells out the formula is more to be trusted than an InChI pasted beside it.
        spelled = substances.identify(name, None).atoms
        if len(alike) == 1 and self._atoms[alike[0]] in (spelled, None):
            message = f"the formula that the file gives for {name} is not that of its name"
            found.warnings.append(Notice(f"{message}; the name is used", substance.where))
            return alike[0]
        return None

    def _isomers(self, substance: Substance) -> list[str]:
        return (
            self._by_formula.get(frozenset(substance.atoms.items()), []) if substance.atoms else []
        )

    def _emitter(self, substance: Substance, found: Matches) -> str:
        """One that no reaction forms would never light up."""
        name, ground = substance.name, substances.ground_state(substance.name) or ""
        spelled = (
            n for n in self._atoms if substances.ground_state(_RMG_NUMBER.sub("", n)) == ground
        )
        for excited in sorted(spelled, key=lambda other: other.lower() != name.lower()):
            if any(
                excited in reaction.products
                or (reaction.reversible and excited in reaction.reactants)
                for reaction in self._mechanism.reactions
            ):
                if excited.lower() != name.lower():
                    found.assumptions.append(f"{name} is taken as {excited}.")
                return excited
        plain, unsaid = substances.identify(ground, substance.where), Matches()
        target = self._by_its_name(plain, unsaid) or self._by_its_formula(plain, unsaid)
        found.assumptions.append(f"The mechanism forms no {name}, so {target} is followed instead.")
        return target

    def _by_its_formula(self, substance: Substance, found: Matches) -> str:
        name, known = substance.name, substances.known_as(substance)
        isomers = [n for n in self._isomers(substance) if not substances.ground_state(n)]
        numbered = [n for n in isomers if _RMG_NUMBER.sub("", n).lower() == name.lower()]
        isomers = numbered or isomers
        kinds = {n: substances.known_by_name(_RMG_NUMBER.sub("", n)) for n in isomers}
        if len(isomers) == 1 and (kind := kinds[isomers[0]]) and known and kind != known:
            cause = f"{self._mechanism.name} has no {name}, only its isomer {isomers[0]}"
            raise InputError(cause, "Use a mechanism that has it.")
        if len(isomers) == 1:
            found.assumptions.append(f"{name} is taken as {isomers[0]}, the one with its formula.")
            return isomers[0]
        if isomers:
            likely = next((n for n in isomers if known and kinds[n] == known), "NAME")
            shown = isomers[:_MOST_NAMED] + ["others"] * (len(isomers) > _MOST_NAMED)
            cause = f"{name} has the formula of {listed(shown)} in {self._mechanism.name}"
            raise InputError(cause, f'Say which it is with --map "{name}:{likely}".')
        if any(substance.atoms == {gas: 1} for gas in _NOBLE_GASES):
            for gas in _NOBLE_GASES:
                for other in self._by_formula.get(frozenset({(gas, 1.0)}), ()):
                    message = f"{self._mechanism.name} has no {name}, so {other} stands in for it"
                    remark = "; only its efficiency as a third body differs"
                    found.warnings.append(Notice(message + remark, substance.where))
                    return other
        near = "" if substance.atoms else suggest(name, self._atoms)
        remedy = f'If it has it under another name, give --map "{name}:NAME". {near}'
        cause = f"{self._mechanism.name} has no species {name!r}"
        raise InputError(
            cause + ", and none with its formula" * bool(substance.atoms), remedy.strip()
        )
