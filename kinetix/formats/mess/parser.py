"""The text of a MESS file as a tree of entries."""

import re

from kinetix.errors import InputError, Location, Notice, suggest
from kinetix.formats.mess.entries import Entry
from kinetix.formats.mess.grammar import (
    BLOCKS,
    KINDS,
    NAMES,
    OUTPUT_PREFIXES,
    REPEATABLE,
    SPECIES,
    UNMODELLED,
    Takes,
)
from kinetix.units import plain_minus

MAX_CHARACTERS = 20_000_000
MAX_COUNT = 2000
_MAX_DEPTH = 12
_LARGEST_NUMBER = 1e6
_LARGEST = {"PseudoFirstOrderRateConstant": 1e20, "PotentialPrefactor": 1e20, "PressureList": 1e15}

# A name may hold either mark, as in C#C, but a number, a unit or `End` cannot.
_COMMENT = re.compile(r"(?:^|\s)[!#]|(?<=End)[!#]|(?<=[\d.\]])!|(?<=\.\d)#")
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?", re.ASCII)
_DIVIDER = re.compile(r"[+*=_-]{2,}")
_KEYWORD = re.compile(r"([^\[]*)(?:\[(.*)\])?")
_HYDROGENS = {1.0: "H", 2.0: "D", 3.0: "Tr"}
_ANY_KEYWORD = {word for block in BLOCKS.values() for word in block}


def number_in(word: str) -> float | None:
    word = word if word.isascii() else plain_minus(word)
    return float(word.lower().replace("d", "e")) if _NUMBER.fullmatch(word) else None


def rows_of(text: str) -> list[tuple[int, list[str]]]:
    """The words of each line that has any, with its number."""
    rows = []
    for number, line in enumerate(text.split("\n"), 1):
        if ("!" in line or "#" in line) and (comment := _COMMENT.search(line)):
            line = line[: comment.start()]
        words = line.split()
        if words and not _DIVIDER.match(words[0]):
            rows.append((number, words))
    return rows


class _Parser:
    def __init__(self, text: str, file: str) -> None:
        self.file, self.notices = file, list[Notice]()
        self._rows, self._row, self._column = rows_of(text), 0, 0

    def _here(self) -> Location:
        row = min(self._row, len(self._rows) - 1)
        return Location(self.file, self._rows[row][0] if self._rows else None)

    def _peek(self) -> str | None:
        """The next word, on this line or a later one."""
        if self._row < len(self._rows) and self._column == len(self._rows[self._row][1]):
            self._row, self._column = self._row + 1, 0
        return self._rows[self._row][1][self._column] if self._row < len(self._rows) else None

    def _word(self, after: Entry) -> str:
        if (word := self._peek()) is None:
            raise after.error(f"the file ends inside {after.title}", "Check that it is complete.")
        self._column += 1
        return word

    def _rest_of_line(self) -> list[str]:
        words = self._rows[self._row][1][self._column :]
        self._column += len(words)
        return words

    def _drop_remark(self) -> None:
        """What follows a name, unless it is the next keyword."""
        rest = self._rows[self._row][1][self._column :]
        if rest and rest[0].partition("[")[0] not in _ANY_KEYWORD:
            self._rest_of_line()

    def _leave_out(self, entry: Entry, rest: list[str], is_remark: bool = False) -> None:
        """MESS drops the rest of a line, which may be a remark but may have been meant."""
        if not rest:
            return
        is_number = [number_in(word) is not None for word in rest]
        is_value = not is_remark and (is_number[0] or (rest[0] in "+-*/" and any(is_number)))
        is_setting = any(
            word.partition("[")[0] in _ANY_KEYWORD and has_value
            for word, has_value in zip(rest, is_number[1:], strict=False)
        )
        if is_value or is_setting:
            message = f"as in MESS, {' '.join(rest)[:40]!r} after {entry.keyword} is not read"
            remedy = "give each keyword a line" if is_setting else "put ! before a remark"
            self.notices.append(Notice(f"{message}; {remedy}", self._here()))

    def _as_number(self, word: str, entry: Entry) -> float:
        number = number_in(word)
        if number is not None and abs(number) > _LARGEST.get(entry.keyword, _LARGEST_NUMBER):
            raise InputError(
                f"{word} is too large for {entry.keyword}", "Correct it.", self._here()
            )
        if number is None:
            remedy = "Check the count before the values, and write decimals with a point."
            if word.startswith("["):
                remedy = f"Write {entry.keyword}{word}, with no space."
            elif word.endswith(","):
                remedy = "Separate the values by spaces alone."
            cause = f"{entry.keyword} has {word!r} where a number belongs"
            raise InputError(cause, remedy, self._here())
        return number

    def _numbers(self, entry: Entry, count: int) -> list[float]:
        return [self._as_number(self._word(entry), entry) for _ in range(count)]

    def _count(self, entry: Entry) -> int:
        (count,) = self._numbers(entry, 1)
        if count % 1 or not 0 <= count <= MAX_COUNT:
            raise entry.error(
                f"{entry.keyword} starts with {count:g}, which is not a count",
                f"Give the number of values first; Kinetix takes up to {MAX_COUNT:,}.",
            )
        return int(count)

    def _values(self, entry: Entry, takes: Takes) -> None:
        if takes is Takes.NUMBER:
            entry.numbers = self._numbers(entry, 1)
        elif takes is Takes.WORDS:
            entry.words = self._rest_of_line()
        elif takes is Takes.LIST:
            if entry.keyword.startswith("RotationalConstant"):
                self._peek()
            for position, word in enumerate(words := self._rest_of_line()):
                # Words after the numbers are a remark.
                if entry.numbers and word[0].isalpha():
                    self._column -= len(words) - position
                    break
                entry.numbers.append(self._as_number(word, entry))
        elif takes is Takes.COUNTED:
            entry.numbers = self._numbers(entry, self._count(entry))
            if (rest := self._rest_of_line()) and number_in(rest[0]) is not None:
                message = f"{entry.keyword} has more values than its count; the rest are left out"
                self.notices.append(entry.notice(message))
            else:
                self._leave_out(entry, rest)
        elif takes is Takes.SPLINE:
            count = self._count(entry)
            entry.words = self._rest_of_line()[:1]
            entry.numbers = self._numbers(entry, 2 * count)
        elif takes is not Takes.NOTHING:
            for _ in range(self._count(entry)):
                self._rest_of_line()
                entry.words += [] if takes is Takes.PAIRS else [self._word(entry)]
                entry.numbers += self._numbers(
                    entry, {Takes.PAIRS: 2, Takes.ATOMS: 3}.get(takes, 0)
                )
                if takes is Takes.ATOMS:
                    self._isotope(entry)
        self._leave_out(entry, self._rest_of_line(), takes in (Takes.NOTHING, Takes.LINES))

    def _isotope(self, entry: Entry) -> None:
        """A row of four numbers starts with a mass number."""
        if not (rest := self._rest_of_line()) or number_in(rest[0]) is None:
            return
        if entry.words[-1] != "H" or (symbol := _HYDROGENS.get(entry.numbers[-3])) is None:
            raise InputError(
                "this atom has four numbers, and Kinetix reads a mass number only for H",
                "Give its symbol and three coordinates.",
                self._here(),
            )
        entry.words[-1] = symbol
        entry.numbers[-3:] = [*entry.numbers[-2:], self._as_number(rest[0], entry)]

    def _unknown(self, word: str, block: Entry) -> InputError:
        if word in UNMODELLED:
            cause = f"{word} asks for {UNMODELLED[word]}, which Kinetix does not model"
            return InputError(cause, "Remove it if its effect is small.", self._here())
        if number_in(word) is not None:
            remedy = "Check the count of the values above it; a list without one takes one line."
        elif word in _ANY_KEYWORD and block.kind != "the file":
            remedy = f"Check for a missing End of {block.title}, from line {block.where.line}."
        elif word == "Species":
            remedy = "An input for partition functions alone is not read; give a whole Model."
        else:
            remedy = suggest(word, [*BLOCKS[block.kind], "End"], "Remove it, or put ! before it.")
        return InputError(
            f"{word!r} is not a keyword that Kinetix reads in {block.kind}", remedy, self._here()
        )

    def _kind(self, entry: Entry, kinds: tuple[str, ...]) -> str:
        if (kind := self._word(entry)) in kinds:
            return kind
        raise InputError(
            f"Kinetix does not model {entry.keyword} {kind}",
            suggest(kind, kinds, f"It reads {', '.join(kinds)}."),
            self._here(),
        )

    def _entry(self, block: Entry, depth: int) -> Entry:
        word = self._word(block)
        keyword, unit = match.groups("") if (match := _KEYWORD.fullmatch(word)) else (word, "")
        entry, takes = Entry(keyword, unit, self._here()), BLOCKS[block.kind].get(keyword)
        if (
            takes is None
            and block.kind in ("the file", "Model")
            and keyword.startswith(OUTPUT_PREFIXES)
        ):
            takes = Takes.NOTHING
        if takes is None:
            raise self._unknown(keyword or word, block)
        if takes is Takes.SKIPPED_BLOCK:
            while self._word(entry) != "End":
                self._rest_of_line()
        elif takes in (Takes.BLOCK, Takes.KIND, Takes.SPECIES):
            entry.words = [self._word(entry) for _ in range(NAMES.get(keyword, 0))]
            entry.kind = keyword
            if takes is not Takes.BLOCK:
                if takes is Takes.SPECIES:
                    self._drop_remark()
                entry.kind = self._kind(entry, KINDS.get(keyword, SPECIES))
            self._drop_remark()
            self.fill(entry, depth + 1)
        else:
            self._values(entry, takes)
        return entry

    def fill(self, block: Entry, depth: int) -> None:
        """Read entries up to the block's `End`."""
        if depth > _MAX_DEPTH:
            raise block.error(f"blocks are nested over {_MAX_DEPTH} deep", "Check each End.")
        seen = set()
        while (word := self._peek()) != "End" or block.kind == "the file":
            if word is None and block.kind == "Model":
                self.notices.append(
                    block.notice("the Model has no End; it is read to the last line")
                )
            if word is None and block.kind in ("Model", "the file"):
                return
            entry = self._entry(block, depth)
            is_dropped = BLOCKS[block.kind].get(entry.keyword, Takes.NOTHING) is Takes.NOTHING
            is_repeat = entry.keyword in seen and not (is_dropped or entry.keyword in REPEATABLE)
            if is_repeat and block.kind == "the file":
                self.notices.append(
                    entry.notice(f"{entry.keyword} is given again; this one counts")
                )
                block.entries = [old for old in block.entries if old.keyword != entry.keyword]
            elif is_repeat:
                remedy = "Keep one." + " Kinetix takes one bath gas." * (entry.keyword in KINDS)
                raise entry.error(f"{block.title} has {entry.keyword} twice", remedy)
            seen.add(entry.keyword)
            block.entries.append(entry)
            # Dummy takes the place of its block's End.
            if entry.keyword in ("Model", "Dummy"):
                return
        end = Entry(self._word(block), "", self._here())
        self._leave_out(end, self._rest_of_line(), is_remark=True)

    def read_tail(self, model: Entry) -> None:
        """MESS stops at the Model's `End`. If that leaves a well with no barrier, it came early."""
        while (word := self._peek()) is not None:
            joined = {name for barrier in model.all("Barrier") for name in barrier.words[1:]}
            is_whole = joined and all(well.words[0] in joined for well in model.all("Well"))
            if word != "End" and (is_whole or word not in NAMES):
                message = "this follows the End of the Model, so as in MESS it is not read"
                self.notices.append(Notice(message, self._here()))
                return
            self.notices.append(Notice("an End too many is passed over", self._here()))
            self.fill(model, 1)


def parse(text: str, file: str) -> tuple[Entry, list[Notice]]:
    if len(text) > MAX_CHARACTERS:
        cause = f"a MESS file may have up to {MAX_CHARACTERS // 10**6} million characters"
        raise InputError(cause, "Check that it is the right file.", Location(file))
    parser, root = _Parser(text, file), Entry("the file", "", Location(file), kind="the file")
    parser.fill(root, 0)
    parser.read_tail(root.require("Model"))
    return root, parser.notices
