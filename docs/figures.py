"""Redraw the manual's figures by running the commands on its pages.

python docs/figures.py                         all of them
python docs/figures.py docs/guides/sweeps.md   those of one page
"""

import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests import manual

WIDTH, COLOURS = 1100, 256


def shrink(source: Path, target: Path) -> None:
    with Image.open(source) as image:
        picture = image.convert("RGB")
    picture.thumbnail((WIDTH, 2 * WIDTH), Image.Resampling.LANCZOS)
    picture.quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(target, optimize=True)


def redraw(page: str) -> None:
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        manual.follow(page, check=lambda block, printed: None)
        for figure in manual.figures(page):
            shrink(Path(figure.name), figure)
            print(f"{figure.relative_to(manual.ROOT)}: {figure.stat().st_size // 1000} kB")


if __name__ == "__main__":
    for page in filter(manual.figures, sys.argv[1:] or manual.PAGES):
        redraw(page)
