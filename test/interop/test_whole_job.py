"""Public datasets go from their files to a split and an export, and every row is compared."""

import gzip
import json
import shutil

import numpy as np
import pandas as pd
from PIL import Image
from scipy.io import wavfile

from winnow_reader import load, verify

SEASONS = ["Winter", "Spring", "Summer", "Autumn"]


def read_idx(folder, kind, header):
    files = [folder / f"{part}-{kind}-ubyte.gz" for part in ["train", "t10k"]]
    return np.frombuffer(b"".join(gzip.decompress(f.read_bytes())[header:] for f in files), "u1")


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in paths}


def test_fashion_mnist(winnow, fashion_mnist, tmp_path):
    pixels = read_idx(fashion_mnist, "images-idx3", 16).reshape(-1, 28, 28)
    labels = read_idx(fashion_mnist, "labels-idx1", 8)
    random = np.random.default_rng(0)
    synthetic = pd.DataFrame(
        {"year": random.integers(2015, 2025, 70_000), "season": random.choice(SEASONS, 70_000)}
    )

    def run_job(folder, zone):
        shutil.copytree(fashion_mnist, folder / "fashion-mnist")
        synthetic.to_csv(folder / "table.csv", index=False)
        there = {"cwd": folder, "env": {"TZ": zone}}
        assert winnow("import", "p.winnow", "fashion-mnist", **there)["samples"] == 70_000
        winnow("join", "p.winnow", "table.csv", "--by-position", **there)
        split = ["--ratios", "train=70,test=30", "--stratify", "label", "--seed", 1]
        winnow(
            "split", "p.winnow", "holdout", *split, "--where", "original_split == 'train'", **there
        )
        return winnow("export", "p.winnow", "out", "--split", "holdout", "--format", "npy", **there)

    first, second = tmp_path / "first", tmp_path / "another place" / "żółć"
    assert run_job(first, "UTC")["parts"] == {"train": 42_000, "test": 18_000}
    query = "year > 2020 and season == 'Winter'"
    counted = winnow("count", first / "p.winnow", "--where", query)["count"]
    assert counted == len(synthetic.query(query))

    out, seen = first / "out", []
    assert json.loads((out / "manifest.json").read_bytes())["classes"] == list(range(10))
    for part, each in [("train", 4200), ("test", 1800)]:
        meta = pd.read_parquet(out / part / "metadata.parquet")
        rows = meta["id"].str.removeprefix("train/").astype(int).to_numpy()
        assert np.array_equal(np.load(out / part / "x.npy"), pixels[rows])
        assert np.array_equal(np.load(out / part / "y.npy"), labels[rows])
        assert np.array_equal(meta["label"], labels[rows])
        assert np.array_equal(meta[["year", "season"]], synthetic.iloc[rows])
        assert np.bincount(labels[rows]).tolist() == [each] * 10
        seen.extend(rows)
    assert sorted(seen) == list(range(60_000))

    run_job(second, "Pacific/Chatham")
    assert contents(second / "out") == contents(out)
    replayed = winnow("replay", out, "--sources", second, "--out", tmp_path / "again")
    assert replayed["identical"]
    assert verify(tmp_path / "again")


def export_split(winnow, folder, source, *, read=(), split=(), write=()):
    project, out = folder / "p.winnow", folder / "out"
    winnow("import", project, source, *read)
    winnow("split", project, "holdout", "--ratios", "train=70,test=30", *split)
    winnow("export", project, out, "--split", "holdout", "--format", "npy", *write)
    export = load(out)
    assert export.verify()
    return export


def assert_labelled_by_folder(part):
    folders = [name.split("/")[-2] for name in part.meta["id"]]
    assert [part.classes[position] for position in part.y] == folders


def test_orl_faces(winnow, data_path, tmp_path):
    source = data_path("orl-faces")
    export = export_split(winnow, tmp_path, source, split=["--stratify", "label"])
    assert export.classes == sorted(f"s{number}" for number in range(1, 41))
    for part, each in zip(export.values(), [7, 3], strict=True):
        assert np.bincount(part.y).tolist() == [each] * 40
        assert_labelled_by_folder(part)
        expected = np.stack([Image.open(source / name) for name in part.meta["id"]])
        np.testing.assert_array_equal(part.x, expected, strict=True)


def test_hymenoptera_resized(winnow, data_path, tmp_path):
    source = data_path("hymenoptera")
    export = export_split(winnow, tmp_path, source, write=["--resize", "64x48"])
    assert sum(map(len, export.values())) == 209
    for part in export.values():
        assert part.x.shape == (len(part), 48, 64, 3)
        assert_labelled_by_folder(part)
        for name, found in zip(part.meta["id"], part.x):
            expected = Image.open(source / name).convert("RGB").resize((64, 48), Image.LANCZOS)
            # Pillow and libvips round and shrink differently, so they only come close.
            assert np.abs(found.astype(int) - expected).mean() < 4, name
    refusal = winnow("export", tmp_path / "p.winnow", tmp_path / "no", "--format", "npy", status=1)
    assert "--resize" in refusal["error"]["message"]


def test_spoken_digits_by_speaker(winnow, data_path, tmp_path):
    source = data_path("fsdd")
    export = export_split(
        winnow,
        tmp_path,
        source,
        read=["--name-pattern", "{label}_{speaker}_{take}"],
        split=["--group", "speaker"],
        write=["--pad"],
    )
    train, test = (set(part.meta["speaker"]) for part in export.values())
    assert train and test and not train & test
    assert sum(map(len, export.values())) == 300
    for part_name, part in export.items():
        lengths = np.load(export.folder / part_name / "x_shape.npy")[:, 0]
        for name, length, (sound, label) in zip(part.meta["id"], lengths, part, strict=True):
            np.testing.assert_array_equal(
                sound[:length], wavfile.read(source / name)[1], strict=True
            )
            assert not sound[length:].any()
            assert name.split("/")[-1].startswith(f"{export.classes[label]}_")
