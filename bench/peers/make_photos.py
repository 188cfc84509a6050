"""Writes synthetic JPEG photos, 2% of them identical copies and 2% near copies: FOLDER COUNT."""

import json
import shutil
import sys
from pathlib import Path

import numpy as np
from PIL import Image, ImageEnhance, ImageOps

WIDTH, HEIGHT = 500, 375
random = np.random.default_rng(1)
GRAIN = Image.fromarray(random.integers(0, 256, (2 * HEIGHT, 2 * WIDTH, 3), np.uint8))


def clouds(cells: int) -> Image.Image:
    values = random.integers(0, 256, (cells * 3 // 4, cells, 3), np.uint8)
    return Image.fromarray(values).resize((WIDTH, HEIGHT), Image.Resampling.BILINEAR)


def photo() -> Image.Image:
    """Detail at every scale, so that it costs as much to decode as a photograph."""
    left, top = (int(random.integers(0, side)) for side in (WIDTH, HEIGHT))
    picture = Image.blend(Image.blend(clouds(6), clouds(20), 0.35), clouds(90), 0.2)
    return Image.blend(picture, GRAIN.crop((left, top, left + WIDTH, top + HEIGHT)), 0.1)


def edited(picture: Image.Image, turn: int) -> Image.Image:
    return [
        picture,
        picture.resize((WIDTH // 2, HEIGHT // 2)),
        ImageEnhance.Brightness(picture).enhance(1.2),
        picture.convert("L"),
        ImageOps.mirror(picture),
        ImageOps.crop(picture, 12),
    ][turn % 6]


folder, count = Path(sys.argv[1]), int(sys.argv[2])
folder.mkdir(parents=True)
planted: dict[str, list[list[str]]] = {"exact": [], "near": []}
for index in range(count):
    before, path = (folder / f"{number:06}.jpg" for number in (index - 1, index))
    if index % 50 == 1:
        shutil.copy(before, path)
        planted["exact"].append([before.name, path.name])
    elif index % 50 == 3:
        edited(Image.open(before), index // 50).save(path, quality=60)
        planted["near"].append([before.name, path.name])
    else:
        photo().save(path, quality=90)
print(json.dumps(planted))
