"""Duplicates and quality, against copies that Pillow makes and measures that SciPy takes."""

import gzip
import itertools
import shutil

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageEnhance, ImageFont, ImageOps
from scipy.ndimage import uniform_filter1d
from sklearn.metrics.pairwise import cosine_similarity


def crop(picture, left, top, right, bottom):
    width, height = picture.size
    return picture.crop((width * left, height * top, width * (1 - right), height * (1 - bottom)))


EDITS = {
    "recompressed": lambda picture: picture,
    "halved": lambda picture: picture.reduce(2),
    "squared": lambda picture: picture.resize((96, 96)),
    "brighter": lambda picture: ImageEnhance.Brightness(picture).enhance(1.3),
    "grey": lambda picture: picture.convert("L"),
    "mirrored": ImageOps.mirror,
    "trimmed": lambda picture: crop(picture, 0.04, 0.04, 0.04, 0.04),
    "cropped": lambda picture: crop(picture, 0.1, 0.1, 0.1, 0.1),
    "cornered": lambda picture: crop(picture, 0.08, 0.06, 0, 0),
    "zoomed": lambda picture: crop(picture, 0.04, 0.04, 0.04, 0.04).resize(picture.size),
    "several": lambda picture: ImageOps.mirror(crop(picture, 0.03, 0, 0.03, 0.05)).convert("L"),
}


def pairs_in(groups, key="ids"):
    return {pair for group in groups for pair in itertools.combinations(sorted(group[key]), 2)}


def near_groups(winnow, tmp_path, *sources):
    winnow("import", tmp_path / "p.winnow", *sources)
    return winnow("duplicates", tmp_path / "p.winnow", "--near")["groups"]


def test_copies_planted_among_photos(winnow, data_path, tmp_path):
    folder = tmp_path / "photos"
    folder.mkdir()
    planted = set()
    photos = sorted(data_path("hymenoptera").rglob("*.jp*g"))
    for number, (path, name) in enumerate(zip(photos, itertools.cycle(EDITS))):
        original, copy = f"{number}-0.jpg", f"{number}-{name}.jpg"
        shutil.copy(path, folder / original)
        edited = EDITS[name](Image.open(path).convert("RGB"))
        edited.save(folder / copy, quality=30 if name == "recompressed" else 85)
        planted.add((original, copy))
    found = pairs_in(near_groups(winnow, tmp_path, folder))
    assert len(planted) == 208
    assert len(found & planted) >= 0.95 * len(planted), sorted(planted - found)
    assert len(found & planted) >= 0.99 * len(found), sorted(found - planted)


def test_photos_of_one_person_are_no_copies(winnow, data_path, tmp_path):
    assert near_groups(winnow, tmp_path, data_path("orl-faces")) == []


def test_plain_pictures_and_filled_forms_are_no_copies(winnow, tmp_path):
    folder, random = tmp_path / "pictures", np.random.default_rng(1)
    folder.mkdir()
    font = ImageFont.load_default(14)
    for number in range(16):
        slope = np.linspace(0, 60, 150)[:, None, None] + random.integers(0, 190, 3)
        noisy = (slope + random.normal(0, 3, (150, 200, 3))).clip(0, 255)
        Image.fromarray(noisy.astype(np.uint8)).save(folder / f"slope-{number}.jpg")
        form = Image.new("L", (500, 700), 230)
        pen = ImageDraw.Draw(form)
        pen.rectangle((0, 0, 500, 90), fill=40)
        for top in range(130, 650, 60):
            answer = "".join(random.choice(list("abcdefghiklmnoprstu"), random.integers(5, 20)))
            pen.rectangle((30, top, 470, top + 40), outline=0, width=2)
            pen.text((40, top + 12), f"Field: {answer}", font=font, fill=0)
        form.save(folder / f"form-{number}.png")
    form.save(folder / "form-again.jpg", quality=50)
    groups = near_groups(winnow, tmp_path, folder)
    assert pairs_in(groups) == {("form-15.png", "form-again.jpg")}


def test_fashion_mnist_has_near_copies_between_train_and_test(winnow, fashion_mnist, tmp_path):
    groups = near_groups(winnow, tmp_path, fashion_mnist)
    files = [fashion_mnist / f"{part}-images-idx3-ubyte.gz" for part in ("train", "t10k")]
    pixels = np.frombuffer(b"".join(gzip.decompress(f.read_bytes())[16:] for f in files), np.uint8)
    pictures = pixels.reshape(-1, 28, 28)

    def correlation(a, b):
        sides = (pictures[b], pictures[b, :, ::-1])
        return max(np.corrcoef(pictures[a].ravel(), side.ravel())[0, 1] for side in sides)

    crossing = [group for group in groups if group["rows"][0] < 60_000 <= group["rows"][-1]]
    assert crossing == [group for group in groups if group["crossing"]]
    assert len(crossing) >= 25
    assert max(len(group["rows"]) for group in groups) <= 10
    assert sum(group["conflicting"] for group in groups) <= 0.02 * len(groups)
    assert np.quantile([correlation(*pair) for pair in pairs_in(groups, "rows")], 0.05) > 0.95


def test_equal_pixels_are_identical_in_any_format(winnow, data_path, tmp_path):
    folder = tmp_path / "pictures"
    folder.mkdir()
    shutil.copy(min(data_path("hymenoptera").rglob("*.jpg")), folder / "photo.jpg")
    photo = Image.open(folder / "photo.jpg")
    for name in ("photo.png", "photo.bmp", "photo.tiff"):
        photo.save(folder / name)
    photo.convert("RGBA").save(folder / "solid.png")
    photo.putpixel((0, 0), tuple(value ^ 1 for value in photo.getpixel((0, 0))))
    photo.save(folder / "touched.png")
    winnow("import", tmp_path / "p.winnow", folder)
    (group,) = winnow("duplicates", tmp_path / "p.winnow")["groups"]
    assert group["exact"]
    assert set(group["ids"]) == {path.name for path in folder.iterdir()} - {"touched.png"}


@pytest.mark.parametrize("length", [24, 768])
def test_cosine_agrees_with_scikit_learn(winnow, tmp_path, length):
    random = np.random.default_rng(length)
    vectors = random.normal(0.5, 1, (3000, length))
    noise = random.normal(size=(300, length)) * random.uniform(0.02, 0.5, (300, 1))
    vectors[-300:] = (vectors[:300] + noise) * random.uniform(0.1, 10, (300, 1))
    np.save(tmp_path / "x.npy", vectors.astype(np.float32))
    winnow("import", tmp_path / "p.winnow", "--x", tmp_path / "x.npy")
    groups = winnow("duplicates", tmp_path / "p.winnow", "--cosine", "0.96")["groups"]
    expected = {(a, b) for a, b in np.argwhere(cosine_similarity(vectors) >= 0.96) if a < b}
    found = pairs_in(groups, "rows")
    assert 100 < len(expected) < 300
    assert found <= expected
    assert len(found) >= 0.99 * len(expected)


def test_quality_agrees_with_scipy(winnow, data_path, tmp_path):
    faces = data_path("orl-faces", "s1")
    winnow("import", tmp_path / "p.winnow", faces)
    assert winnow("quality", tmp_path / "p.winnow")["measured"] == 10
    for row in winnow("rows", tmp_path / "p.winnow"):
        grey = np.asarray(Image.open(faces / row["id"]), float)
        blurs = []
        for axis in (0, 1):
            smooth = uniform_filter1d(grey, 9, axis, mode="nearest")
            steps, left = (np.abs(np.diff(values, axis=axis)) for values in (grey, smooth))
            blurs.append(1 - np.maximum(0, steps - left).sum() / steps.sum())
        expected = {
            "brightness": grey.mean() / 255,
            "contrast": grey.std() / 127.5,
            "blur": max(blurs),
            "size": np.sqrt(grey.size),
            "aspect": 92 / 112,
        }
        assert {name: row[name] for name in expected} == pytest.approx(expected, abs=6e-4)
