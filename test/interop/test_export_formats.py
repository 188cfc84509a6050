"""Each format loads in the libraries that it is for, and gives the values that went in."""

import hashlib
import io
import json
import re
import subprocess
import sys

import dask.dataframe as dd
import datasets
import mlcroissant
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import webdataset as wds
from PIL import Image

from survey import CLASSES, PARTS

FORMATS = ["npy", "parquet", "arrow", "folders", "webdataset", "csv"]
PLAIN = ["id", "row", "serial", "legs", "mass", "alive", "note"]


def pick(records, columns):
    return [{name: record[name] for name in columns} for record in records]


def positions(survey, part):
    return [row % 3 for row in survey.rows(part)]


@pytest.mark.parametrize("part", PARTS)
def test_npy_in_numpy_and_pyarrow(survey, part):
    folder, rows = survey.export("npy") / part, survey.rows(part)
    x = np.load(folder / "x.npy", mmap_mode="r")
    np.testing.assert_array_equal(x, survey.pixels[rows], strict=True)
    embedding = np.load(folder / "embedding.npy")
    np.testing.assert_array_equal(embedding, survey.embedding[rows], strict=True)
    assert np.load(folder / "y.npy").tolist() == positions(survey, part)
    table = pq.read_table(folder / "metadata.parquet")
    assert table.select(survey.table.column_names).equals(survey.table.take(rows))
    assert table["tags"].to_pylist() == [["early"] if row < 4 else [] for row in rows]


@pytest.mark.parametrize("form", ["parquet", "arrow"])
def test_columnar_shards_in_pyarrow(survey, form):
    paths = sorted(survey.export(form).glob("data/train-*"))
    assert [path.stem for path in paths] == [
        f"train-{i:05}-of-{len(paths):05}" for i in range(len(paths))
    ]
    assert len(paths) > 1
    read = pq.read_table if form == "parquet" else lambda path: pa.ipc.open_file(path).read_all()
    table = pa.concat_tables(map(read, paths))
    table.validate(full=True)
    columns = [*PLAIN, "seen"]
    assert table.select(columns).to_pylist() == survey.records("train", columns)
    assert table["embedding"].to_pylist() == survey.embedding[survey.rows("train")].tolist()
    originals = survey.folder / "sources" / "pictures"
    for picture in table["x"].to_pylist():
        assert picture["bytes"] == (originals / picture["path"]).read_bytes()


@pytest.mark.parametrize(
    ("form", "picture"), [("parquet", "x"), ("arrow", "x"), ("folders", "image")]
)
def test_hugging_face_gets_images_and_class_labels(survey, form, picture):
    loaded = datasets.load_dataset(str(survey.export(form)))
    assert list(loaded) == PARTS
    for name, part in loaded.items():
        assert isinstance(part.features[picture], datasets.Image)
        assert part.features["label"] == datasets.ClassLabel(names=CLASSES)
        records = sorted(part, key=lambda record: record["row"])
        assert [record["label"] for record in records] == positions(survey, name)
        assert pick(records, [*PLAIN, "seen"]) == survey.records(name, [*PLAIN, "seen"])
        pixels = [np.asarray(record[picture]) for record in records]
        np.testing.assert_array_equal(pixels, survey.pixels[survey.rows(name)])


def test_hugging_face_reads_webdataset(survey):
    part = datasets.load_dataset(str(survey.export("webdataset")))["train"]
    assert part.features["cls"] == datasets.ClassLabel(names=CLASSES)
    assert [record["cls"] for record in part] == positions(survey, "train")
    assert pick([record["json"] for record in part], PLAIN) == survey.records("train", PLAIN)
    pixels = [np.asarray(record["png"]) for record in part]
    np.testing.assert_array_equal(pixels, survey.pixels[survey.rows("train")])


@pytest.mark.parametrize("form", ["csv", "npy"])
def test_hugging_face_reads_the_tables(survey, form):
    part = datasets.load_dataset(str(survey.export(form)))["test"]
    columns = ["id", "row", "legs", "mass", "alive"]
    assert pick(part, columns) == survey.records("test", columns)


def test_webdataset(survey):
    shards = sorted(map(str, survey.export("webdataset").glob("data/train-*.tar")))
    samples = list(wds.WebDataset(shards, shardshuffle=False).decode("rgb8"))
    rows = survey.rows("train")
    assert len(shards) > 1
    np.testing.assert_array_equal([sample["png"] for sample in samples], survey.pixels[rows])
    embedding = [sample["embedding.npy"] for sample in samples]
    np.testing.assert_array_equal(embedding, survey.embedding[rows])
    assert [sample["cls"] for sample in samples] == positions(survey, "train")
    assert pick([sample["json"] for sample in samples], PLAIN) == survey.records("train", PLAIN)


def test_folders_hold_the_original_bytes(survey):
    folder = survey.export("folders") / "train"
    records = [json.loads(line) for line in (folder / "metadata.jsonl").read_bytes().splitlines()]
    assert pick(records, [*PLAIN, "label"]) == survey.records("train", [*PLAIN, "label"])
    for record in records:
        assert record["file_name"] == f"{record['label']}/{record['id']}"
        original = survey.folder / "sources" / "pictures" / record["id"]
        assert (folder / record["file_name"]).read_bytes() == original.read_bytes()
        embedding = np.load(folder / record["embedding_path"])
        np.testing.assert_array_equal(embedding, survey.embedding[record["row"]])


def test_csv_in_pandas(survey):
    options = {"keep_default_na": False, "na_values": [""]}
    paths = sorted(survey.export("csv").glob("data/train-*.csv"))
    read = pd.concat((pd.read_csv(path, **options) for path in paths), ignore_index=True)
    expected = survey.table.take(survey.rows("train")).to_pandas()
    expected["note"] = expected["note"].replace("=SUM(A1)", "'=SUM(A1)")
    read["seen"] = pd.to_datetime(read["seen"], utc=True, format="ISO8601").dt.as_unit("ms")
    pd.testing.assert_frame_equal(read[expected.columns], expected, rtol=1e-15)


def test_dask_reads_a_partition_for_each_shard(survey):
    paths = sorted(map(str, survey.export("parquet").glob("data/train-*.parquet")))
    frame = dd.read_parquet(paths, columns=["row", "serial", "mass", "label"])
    assert frame.npartitions == len(paths)
    expected = survey.table.take(survey.rows("train")).to_pandas()
    assert frame["serial"].compute().tolist() == expected["serial"].tolist()
    means = frame.groupby("label")["mass"].mean().compute().sort_index()
    np.testing.assert_allclose(means, expected.groupby("label")["mass"].mean()[CLASSES])


@pytest.mark.parametrize("form", FORMATS)
def test_croissant_is_valid(survey, form):
    metadata = mlcroissant.Dataset(survey.export(form) / "croissant.json").metadata
    assert metadata.ctx.issues.errors == set()
    assert [record_set.name for record_set in metadata.record_sets] == PARTS
    assert metadata.license == ["CC0-1.0"]


@pytest.mark.parametrize("form", ["npy", "parquet", "folders", "webdataset", "csv"])
def test_croissant_gives_the_records(survey, form):
    dataset = mlcroissant.Dataset(survey.export(form) / "croissant.json")
    records = sorted(dataset.records("train"), key=lambda record: record["train/row"])
    found = [(record["train/id"].decode(), record["train/serial"]) for record in records]
    assert found == [(row["id"], row["serial"]) for row in survey.records("train")]
    if form == "parquet":
        pixels = [np.asarray(record["train/x"]) for record in records]
        np.testing.assert_array_equal(pixels, survey.pixels[survey.rows("train")])


@pytest.mark.parametrize("form", FORMATS)
def test_the_lines_in_the_card_load_the_export(survey, form, monkeypatch):
    folder = survey.export(form)
    monkeypatch.chdir(folder)
    card = (folder / "README.md").read_text(encoding="utf-8")
    snippets = re.findall(r"```python\n(.*?)```", card, re.DOTALL)
    assert snippets
    for snippet in snippets:
        names = {}
        exec(snippet, names)
        count = len(names["meta"]) if "meta" in names else sum(1 for _ in names["part"])
        assert count == len(survey.rows("train"))


@pytest.mark.parametrize("form", FORMATS)
def test_the_sums_cover_every_file(survey, form):
    folder = survey.export(form)
    lines = (folder / "SHA256SUMS").read_text(encoding="utf-8").splitlines()
    paths = [path for path in folder.rglob("*") if path.is_file() and path.name != "SHA256SUMS"]
    assert sorted(lines) == sorted(
        f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.relative_to(folder).as_posix()}"
        for path in paths
    )


def test_the_exported_reader_verifies_its_own_folder(survey):
    reader = survey.export("npy") / "winnow_reader.py"
    ended = subprocess.run([sys.executable, reader], capture_output=True, text=True)
    assert (ended.returncode, ended.stdout) == (0, "The export is intact.\n")


@pytest.mark.parametrize("form", ["parquet", "arrow"])
def test_an_export_imports_back_with_nothing_lost(winnow, survey, form, tmp_path):
    back, again = tmp_path / "back.winnow", tmp_path / "again"
    assert winnow("import", back, survey.export(form))["problems"] == []
    winnow("export", back, again, "--format", "parquet", "--split", "part", "--shard-size", 0.002)
    folders = [survey.export("parquet"), again]
    before, after = (pq.read_table(sorted(folder.glob("data/*"))) for folder in folders)
    assert after.to_pylist() == before.to_pylist()
    assert after.schema.equals(before.schema)
    first = Image.open(io.BytesIO(after["x"][0]["bytes"].as_py()))
    np.testing.assert_array_equal(first, survey.pixels[after["row"][0].as_py()])

    before, after = (json.loads((folder / "manifest.json").read_bytes()) for folder in folders)
    for field in ["name", "attrs", "flags", "roles", "classes", "tags", "parts"]:
        assert after[field] == before[field], field
    for field in ["columns", "tensors"]:
        for old, new in zip(before[field], after[field], strict=True):
            assert (new["name"], new["attrs"]) == (old["name"], old["attrs"])
            assert all(source in new["sources"] for source in old["sources"])
