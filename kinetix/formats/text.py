"""The one way in for text, and the one way out."""

import codecs
import io
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from kinetix.errors import InputError, Location

MAX_FILE_BYTES = 200_000_000

PathLike = str | os.PathLike[str]

_GZIP_MARK = b"\x1f\x8b"
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKED_ENCODINGS = (
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_ODD_BLANK = re.compile("[\N{NO-BREAK SPACE}\N{THIN SPACE}\N{NARROW NO-BREAK SPACE}]")
# Inside a name, one of these would make a second species that looks like the first.
_INVISIBLE = re.compile("[\ufeff\N{ZERO WIDTH SPACE}\N{WORD JOINER}\N{SOFT HYPHEN}\u200e\u200f]")
_OPENING_FENCE = re.compile(r"(\s*)```[\w-]* *(?=\n)")


def read_text(path: PathLike) -> str:
    """A file's text with `\\n` line ends and no byte-order marks, whatever it was saved as."""
    raw = read_bytes(path)
    return text_of(_unzipped(raw, path) if raw.startswith(_GZIP_MARK) else raw, path)


def _unzipped(raw: bytes, path: PathLike) -> bytes:
    import gzip
    import zlib

    where = Location(str(path))
    try:
        unpacked = gzip.GzipFile(fileobj=io.BytesIO(raw)).read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        cause = "the gzipped file is damaged or cut short"
        raise InputError(cause, "Copy or compress it again.", where) from None
    if len(unpacked) > MAX_FILE_BYTES:
        cause = f"the file unpacks to more than {MAX_FILE_BYTES // 10**6} MB"
        raise InputError(cause, "Check that it is the right file.", where)
    return unpacked


def read_bytes(path: PathLike) -> bytes:
    where = Location(str(path))
    try:
        with Path(path).open("rb") as stream:
            raw = stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        cause = f"cannot read the file ({error.strerror})"
        raise InputError(cause, "Check its name and permissions.", where) from None
    if len(raw) > MAX_FILE_BYTES:
        cause = f"the file is larger than {MAX_FILE_BYTES // 10**6} MB"
        raise InputError(cause, "Check that it is the right file.", where)
    return raw


def text_of(raw: bytes, path: PathLike, remedy: str = "Save it as plain text in UTF-8.") -> str:
    text = _decode(raw)
    if "\0" in text:
        raise InputError("this is not a text file", remedy, Location(str(path)))
    # DOS editors end a file with Ctrl-Z.
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    return _unfenced(without_odd_blanks(text))


def without_odd_blanks(text: str) -> str:
    return text if text.isascii() else _INVISIBLE.sub("", _ODD_BLANK.sub(" ", text))


def _unfenced(text: str) -> str:
    """Without the code fence that is copied along from a web page. Lines keep their numbers."""
    if not (opening := _OPENING_FENCE.match(text)):
        return text
    body = text[opening.end() :]
    closed = body.rstrip()
    return opening[1] + (closed.removesuffix("```") if closed.endswith("\n```") else body)


def _decode(raw: bytes) -> str:
    for marks, encoding in _MARKED_ENCODINGS:
        if raw.startswith(marks):
            return raw.decode(encoding, errors="replace")
    # Unmarked UTF-16 shows in the zero half of each ASCII character.
    head = raw[:400]
    for zeros, others, encoding in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
        if head[zeros::2].count(0) > 0.4 * len(head) and 0 not in head[others::2]:
            return raw.decode(encoding, errors="replace")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        # Files pasted together from several sources change encoding from line to line.
        return "".join(_decode_line(line) for line in raw.splitlines(keepends=True))


def _decode_line(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.replace(codecs.BOM_UTF8, b"").decode("cp1252", errors="replace")


def check_output(path: PathLike, inputs: Iterable[PathLike] = ()) -> None:
    """Refuse a path that cannot be written, or that is one of the inputs."""
    target, where = Path(os.path.realpath(path)), Location(str(path))
    try:
        if not target.parent.is_dir():
            cause = f"the folder {Path(path).parent} does not exist"
            raise InputError(cause, "Create it, or choose another.", where)
        if target.exists() and not target.is_file():
            raise InputError("this is not a regular file", "Give the name of a file.", where)
        if not os.access(target.parent, os.W_OK):
            raise InputError("the folder is not writable", "Choose another folder.", where)
        if target.exists() and any(Path(i).exists() and target.samefile(i) for i in inputs):
            raise InputError("the output would overwrite an input", "Choose another name.", where)
    except OSError as error:
        raise unwritable(path, error) from None


def unwritable(path: PathLike, error: OSError) -> InputError:
    return InputError(
        f"cannot write the file ({error.strerror})",
        "Check the name, the free space, and that no other program holds it open.",
        Location(str(path)),
    )


@contextmanager
def atomic_path(path: PathLike) -> Iterator[Path]:
    """A scratch path to write to, which replaces `path` only if the block ends without error."""
    check_output(path)
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".kinetix-{os.urandom(6).hex()}.tmp")
    try:
        yield scratch
        scratch.replace(target)
    except OSError as error:
        raise unwritable(path, error) from None
    finally:
        scratch.unlink(missing_ok=True)


def write_text(path: PathLike, text: str) -> None:
    with atomic_path(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
